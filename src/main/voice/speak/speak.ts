import { maxSpokenCharacters, type Speech } from '../../../common/contracts/voice'
import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import { PAUSE } from '../../../common/phones'
import { Timeline } from '../../marytts/timeline/reader'
import type { Job } from '../../runtime/job'
import { splitSentences } from '../../text/sentences/split'
import { CandidateFinder } from './candidates'
import { cutHalves, mergeCuts } from './cuts'
import { describeSentence } from './describe'
import { overlapAdd } from './overlap-add'
import { type Plan, planSentence } from './plan'
import { chooseHalves } from './search'
import type { Voice } from './voice'

export interface SpokenAudio {
  samples: Float32Array
  speech: Speech
}

/** Chooses two halves of units for each phone of a sentence. */
export type Chooser = (plan: Plan) => number[]

/** A text no longer than a long prompt is spoken as one utterance, as a prompt is recorded. */
const longestUtterance = 400
const sentenceGapS = 0.25

function bestUnits(voice: Voice): Chooser {
  const finder = new CandidateFinder(voice)
  return ({ wanted }) =>
    chooseHalves(
      voice.acoustics,
      wanted.map((_, at) => finder.find(wanted, at))
    )
}

/** The offsets of `speech.words` count in the text's composed form (NFC). */
export function speak(voice: Voice, typed: string, job: Job, choose = bestUnits(voice)): SpokenAudio {
  if (typed.length > maxSpokenCharacters) {
    const limit = formatCount(maxSpokenCharacters)
    throw new UserError('text-too-long', `The text is longer than ${limit} characters. Speak it in parts.`)
  }
  const text = typed.normalize('NFC').replace(/[\s\p{Cc}]/gu, ' ')
  const sentences = text.length > longestUtterance ? splitSentences(text, voice.frontend.tag) : [text]
  const speech: Speech = {
    rateHz: voice.rateHz,
    frames: 0,
    words: [],
    phones: [],
    stretches: [],
    gaps: [],
    unspoken: []
  }
  const parts: { samples: Float32Array; frame: number }[] = []
  let offset = 0
  Timeline.using(voice.waveformFile, (timeline) => {
    for (const [done, sentence] of sentences.entries()) {
      job.throwIfCancelled()
      job.progress({ done, total: sentences.length })
      offset = Math.max(offset, text.indexOf(sentence, offset))
      const plan = planSentence(voice, sentence)
      speech.unspoken.push(...plan.unspoken)
      if (plan.targets.length > 0) {
        const halves = cutHalves(voice, choose(plan), (phone) => plan.targets[phone].phone === PAUSE)
        const { cuts, cutOfHalf } = mergeCuts(halves)
        const { samples, frameOf } = overlapAdd(timeline, cuts)
        const frame = parts.length > 0 ? speech.frames + Math.round(sentenceGapS * voice.rateHz) : 0
        const starts = halves.map(({ from }, at) => frame + (at === 0 ? 0 : frameOf(cutOfHalf[at], from)))
        speech.frames = frame + samples.length
        describeSentence(speech, voice, { plan, offset, halves, frames: [...starts, speech.frames] })
        parts.push({ samples, frame })
      }
      offset += sentence.length
    }
  })
  if (parts.length === 0) {
    throw new UserError(
      'nothing-to-say',
      "The text has no word that can be pronounced. Type some words in the voice's language."
    )
  }
  const samples = new Float32Array(speech.frames)
  for (const part of parts) samples.set(part.samples, part.frame)
  return { samples, speech }
}
