import type { Level } from './levels'
import { maxExtraKeys } from './matrix'

export const statement = 0
export const question = 1
export const exclamation = 2

const wantedShares = [
  { mood: question, share: 0.08 },
  { mood: exclamation, share: 0.03 }
]
/** A slot is made only if about this many sentences can fill it, so that filling it costs few phones. */
const candidatesPerSlot = 3
/** A script that lacks a mood catches up gradually: it gets at most this share of the new sentences. */
const maxCatchUpShare = 0.25

/** By mood: how many of about `expected` new sentences should have it, as far as the candidates allow. */
export function missingMoods(
  moods: Uint8Array,
  chosen: readonly number[],
  candidates: Int32Array,
  expected: number
): number[] {
  const slots = [0, 0, 0]
  for (const { mood, share } of wantedShares) {
    const have = chosen.filter((sentence) => moods[sentence] === mood).length
    const available = candidates.reduce((sum, sentence) => sum + Number(moods[sentence] === mood), 0)
    const lacking = Math.round(share * (chosen.length + expected)) - have
    const room = Math.min(Math.ceil(available / candidatesPerSlot), Math.floor(expected * maxCatchUpShare))
    slots[mood] = Math.max(0, Math.min(lacking, room))
  }
  return slots
}

/**
 * Adds keys that only questions or exclamations hold. Each such sentence is dealt to one slot, so covering the
 * slots takes that many of them, and the engines need know nothing of moods. A slot has several keys, to be
 * worth filling on a tight budget.
 */
export function withMoodSlots(
  level: Level,
  moods: Uint8Array,
  candidates: Int32Array,
  slots: readonly number[]
): Level {
  const firstSlots = [0, 0, slots[question]]
  const dealt = [0, 0, 0]
  const slotOf = new Int32Array(moods.length).fill(-1)
  for (const sentence of candidates) {
    const mood = moods[sentence]
    if (slots[mood] > 0) slotOf[sentence] = firstSlots[mood] + (dealt[mood]++ % slots[mood])
  }
  return {
    ...level,
    keySpace: level.keySpace + (slots[question] + slots[exclamation]) * maxExtraKeys,
    keysOf(sentence, keys) {
      let count = level.keysOf(sentence, keys)
      if (slotOf[sentence] < 0) return count
      const first = level.keySpace + slotOf[sentence] * maxExtraKeys
      for (let copy = 0; copy < maxExtraKeys; copy++) keys[count++] = first + copy
      return count
    }
  }
}
