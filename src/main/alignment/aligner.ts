import { UserError } from '../../common/failure'
import {
  type Doubt,
  type FrameSpan,
  type Labels,
  labelsFrom,
  type PhoneLabel,
  severityLimits
} from '../../common/contracts/labels'
import type { SpokenForm } from '../../common/contracts/spoken-form'
import { type Signal, signalOf } from '../audio/signal'
import type { Frontend } from '../pronunciation/frontend'
import type { Job } from '../runtime/job'
import { baseLanguage } from '../text/language-tag'
import { type AcousticModel, shippedAcousticModel } from './acoustic-model'
import { doubtsOf } from './doubts'
import { type Acoustics, type Fit, fitPair, hasRoom, type Pair, pairUp } from './forced-alignment'
import { findMiscues } from './miscues'
import { statesPerPhone } from './phone-keys'
import { analyseRecording, excerptOf, frameAt } from './recording'
import type { SpeakerModel } from './speaker-model'
import { transcribe } from './transcript'
import { findWholeReading } from './whole-reading'

export interface Alignment {
  labels: Labels
  /** The most doubtful first. A severity above 1 is a misread at normal sensitivity. */
  doubts: Doubt[]
  /** In a doubtful take that also holds a whole good reading of its text, where that is. */
  reading?: FrameSpan
}

function labelsOf({ pair: { recording, transcript }, path }: Fit): Labels {
  const phones: PhoneLabel[] = []
  path.forEach((row, step) => {
    if (row < 0) return
    const index = Math.floor(row / statesPerPhone)
    const { name, word } = transcript.phones[index]
    phones[index] ??= { phone: name, word, startFrame: frameAt(recording, step), endFrame: 0 }
    phones[index].endFrame = frameAt(recording, step + 1)
  })
  return labelsFrom(
    recording,
    transcript.words.map(({ text, from, to }) => ({ text, from, to })),
    phones
  )
}

export function worstSeverity({ doubts }: Pick<Alignment, 'doubts'>): number {
  return doubts[0]?.severity ?? 0
}

/** Finds the words and phones of a text in speech, and where the speech departs from it. Use it off the main thread. */
export class Aligner {
  readonly acoustics: Acoustics

  constructor(
    readonly frontend: Frontend,
    model: AcousticModel = shippedAcousticModel()
  ) {
    // What the model knows of a language, it knows by eSpeak's phones.
    this.acoustics = { model, language: frontend.espeak ? baseLanguage(frontend.tag) : '' }
  }

  /** Refuses audio with no speech, a text with no words, and a pair that cannot belong together. */
  pair(signal: Signal, text: string, form?: SpokenForm): Pair {
    const transcript = transcribe(this.frontend, text, form)
    return pairUp(this.acoustics, analyseRecording(signal, this.acoustics.model), transcript)
  }

  align(pair: Pair, model?: SpeakerModel, job?: Job): Alignment {
    const fit = fitPair(this.acoustics, pair, model?.adaptation, job)
    const doubts = doubtsOf(pair, findMiscues(fit), model?.leniency)
    const isMisread = worstSeverity({ doubts }) > severityLimits.normal
    return {
      labels: labelsOf(fit),
      doubts,
      reading: isMisread ? this.goodReading(fit, model, job) : undefined
    }
  }

  /** Aligns eSpeak's own speech, so that the first real take does not wait for code to be compiled. */
  rehearse(): void {
    const text = '1 2 3 4 5 6 7 8 9 10'
    const speech = this.frontend.espeak?.synthesize(this.frontend.spokenText(text))
    try {
      if (speech) this.align(this.pair(signalOf(speech.samples, speech.rateHz), text))
    } catch (error) {
      // Some voices cannot count.
      if (!(error instanceof UserError)) throw error
    }
  }

  private goodReading(fit: Fit, model?: SpeakerModel, job?: Job): FrameSpan | undefined {
    const found = findWholeReading(fit)
    if (!found) return undefined
    const { recording, transcript } = fit.pair
    const pair = { ...fit.pair, recording: excerptOf(recording, found.startStep, found.endStep) }
    if (!hasRoom(pair.recording, transcript)) return undefined
    const doubts = doubtsOf(
      pair,
      findMiscues(fitPair(this.acoustics, pair, model?.adaptation, job)),
      model?.leniency
    )
    if (worstSeverity({ doubts }) > severityLimits.normal) return undefined
    return { startFrame: frameAt(recording, found.startStep), endFrame: frameAt(recording, found.endStep) }
  }
}
