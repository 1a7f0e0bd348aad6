import { PAUSE } from '../../../common/phones'
import type { Gap, Speech, Stretch } from '../../../common/contracts/voice'
import type { HalfCut } from './cuts'
import type { Plan } from './plan'
import { joinCost } from './search'
import { sourceAt, type Voice } from './voice'

/** In a voice of a few minutes, about one join in ten costs more. */
const roughCost = 7.5

export interface SpokenSentence {
  plan: Plan
  /** Where the sentence starts in the text. */
  offset: number
  halves: HalfCut[]
  /** Where each half starts in the audio, and where the last ends. */
  frames: number[]
}

/** Adds a sentence to the description of what was spoken, where each stretch came from and what was lacking. */
export function describeSentence(speech: Speech, voice: Voice, sentence: SpokenSentence): void {
  const { plan, offset, frames } = sentence
  const [firstWord, firstPhone] = [speech.words.length, speech.phones.length]
  for (const { text, from, to } of plan.words)
    speech.words.push({ text, from: offset + from, to: offset + to })
  plan.targets.forEach(({ phone, word }, at) => {
    speech.phones.push({
      phone,
      ...(plan.wanted[at].phone !== phone && { standIn: plan.wanted[at].phone }),
      word: word < 0 ? -1 : firstWord + word,
      startFrame: frames[2 * at],
      endFrame: frames[2 * at + 2]
    })
  })
  const stretches = stretchesOf(voice, sentence)
  for (const gap of gapsOf(voice, plan, stretches))
    speech.gaps.push({ ...gap, phone: firstPhone + gap.phone })
  for (const stretch of stretches) {
    speech.stretches.push({
      ...stretch,
      firstPhone: firstPhone + stretch.firstPhone,
      lastPhone: firstPhone + stretch.lastPhone
    })
  }
}

function stretchesOf(voice: Voice, { plan, halves, frames }: SpokenSentence): Stretch[] {
  const isPause = (at: number): boolean => plan.targets[at >> 1].phone === PAUSE
  const stretches: Stretch[] = []
  for (let first = 0, last = 0; first < halves.length; first = ++last) {
    while (halves[last + 1]?.half === halves[last].half + 1) last++
    if (last - first < 2 && isPause(first) && isPause(last)) continue
    // Half of a pause may have been cut away.
    const heard = halves.slice(first, last + 1).filter(({ from, to }) => to > from)
    if (heard.length === 0) continue
    const [from, to] = [heard[0].from, heard[heard.length - 1].to]
    const source = sourceAt(voice, from)
    const cost =
      first === 0 || isPause(first) || isPause(first - 1)
        ? 0
        : joinCost(voice.acoustics, halves[first - 1].half, halves[first].half)
    stretches.push({
      source: source.name,
      sourceStartS: (from - source.start) / voice.rateHz,
      sourceEndS: (to - source.start) / voice.rateHz,
      startFrame: frames[first + heard[0].half - halves[first].half],
      endFrame: frames[last + 1],
      firstPhone: first >> 1,
      lastPhone: last >> 1,
      ...(stretches.length > 0 && { join: { isMidPhone: first % 2 === 1, cost, isRough: cost > roughCost } })
    })
  }
  return stretches
}

/** A rough join in the middle of a phone is put down to the rarer of the two diphones that meet there. */
function gapsOf({ inventory }: Voice, { targets }: Plan, stretches: Stretch[]): Gap[] {
  const countAt = (at: number): number =>
    inventory.unitsBefore(targets[at].phone, targets[at + 1].phone).length
  const rough = new Set(
    stretches
      .filter(({ join }) => join?.isRough)
      .map(({ firstPhone: at, join }) => (join!.isMidPhone && countAt(at) < countAt(at - 1) ? at : at - 1))
  )
  return targets.slice(0, -1).flatMap(({ phone }, at): Gap[] => {
    const kind = countAt(at) === 0 ? 'missing' : rough.has(at) ? 'rough' : undefined
    return kind ? [{ kind, diphone: [phone, targets[at + 1].phone], phone: at }] : []
  })
}
