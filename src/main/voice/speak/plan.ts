import { PAUSE, type Phone } from '../../../common/phones'
import type { SpokenWord } from '../../../common/contracts/voice'
import { type Target, targetsOf, targetVector } from '../../pronunciation/target-features'
import { type Utterance, wordsOf } from '../../pronunciation/utterance'
import type { Wanted } from './candidates'
import { nearestPhone } from './nearest-phone'
import type { Voice } from './voice'

/** What one sentence asks of the voice. `targets` are the text's phones, and `wanted` those that the voice has. */
export interface Plan {
  words: SpokenWord[]
  unspoken: string[]
  targets: Target[]
  wanted: Wanted[]
}

const contextPhones = ['prev_prev_phone', 'prev_phone', 'phone', 'next_phone', 'next_next_phone']

export function planSentence(voice: Voice, text: string): Plan {
  const { frontend, inventory, definition } = voice
  const utterance = frontend.analyse(text)
  const targets = phrasedTargets(voice, utterance)
  const describe = (phone: string): Phone => frontend.phoneSet.describe(phone)
  const standIns = new Map<string, string>()
  for (const { phone } of targets) {
    if (inventory.has(phone) || standIns.has(phone)) continue
    const commonestFirst = inventory
      .phones()
      .sort((a, b) => inventory.unitsOf(b).length - inventory.unitsOf(a).length)
    standIns.set(phone, nearestPhone(describe(phone), commonestFirst.map(describe)).name)
  }
  const wanted = targets.map((target) => {
    const features = { ...target.features }
    for (const name of contextPhones) features[name] = standIns.get(features[name]) ?? features[name]
    return { phone: features.phone, vector: targetVector(definition, { ...target, features }) }
  })
  const isPassedOver = ({ kind, syllables }: Utterance['tokens'][number]): boolean =>
    kind !== 'punctuation' && syllables.length === 0
  return {
    words: wordsOf(utterance).map(({ text, offset }) => ({ text, from: offset, to: offset + text.length })),
    unspoken: utterance.tokens.filter(isPassedOver).map((token) => token.text),
    targets,
    wanted
  }
}

/** Pauses go at the punctuation, unless the speaker has read these very phones and paused elsewhere. */
function phrasedTargets({ frontend, inventory }: Voice, utterance: Utterance): Target[] {
  const targets = targetsOf(utterance, frontend.phoneSet)
  const spoken = targets.filter(({ phone }) => phone !== PAUSE)
  const phrasing = inventory.phrasingOf(spoken.map(({ phone }) => phone))
  if (!phrasing) return targets
  const pausesAfter = new Set([...phrasing].map((count) => spoken[count - 1]?.word))
  return targetsOf(utterance, frontend.phoneSet, { pausesAfter })
}
