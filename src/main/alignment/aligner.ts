import { UserError } from '../../common/failure'
import {
  type Doubt,
  type Labels,
  labelsFrom,
  type PhoneLabel,
  severityLimits
} from '../../common/contracts/labels'
import { type Signal, signalOf } from '../audio/signal'
import type { Frontend } from '../pronunciation/frontend'
import type { Job } from '../runtime/job'
import { type Fit, fitPair, type Pair, pairUp, requirePlausible } from './fitting'
import { imitateByVoice, imitateFromBank, statesPerPhone } from './imitation'
import { doubtsOf } from './judgement'
import { type Evidence, weighEvidence } from './misread'
import { loadPhoneBank, type PhoneBank } from './phone-bank'
import { listen, type Recording } from './recording'
import { isSettled, type SpeakerModel } from './speaker-model'
import { stepsPerSecond } from './spectra'
import { transcribe, type Transcript } from './transcript'

export interface Alignment {
  labels: Labels
  /** The most doubtful first. A severity above 1 is a misread at normal sensitivity. */
  doubts: Doubt[]
  evidence: Evidence
}

/** A recording and its text, known to be fit for aligning. */
export interface Heard {
  recording: Recording
  transcript: Transcript
}

function labelsOf({ pair: { recording, transcript }, path }: Fit): Labels {
  const { rateHz, frames } = recording
  const frameAt = (step: number): number =>
    step === path.length ? frames : Math.round((step * rateHz) / stepsPerSecond)
  const phones: PhoneLabel[] = []
  path.forEach((row, step) => {
    if (row < 0) return
    const index = Math.floor(row / statesPerPhone)
    const { name, word } = transcript.phones[index]
    phones[index] ??= { phone: name, word, startFrame: frameAt(step), endFrame: 0 }
    phones[index].endFrame = frameAt(step + 1)
  })
  return labelsFrom({ rateHz, frames }, transcript.words, phones)
}

export function worstSeverity({ doubts }: Pick<Alignment, 'doubts'>): number {
  return doubts[0]?.severity ?? 0
}

/** A doubt that rests on an unsettled model is weighed against the opinion of the untrained phones. */
export function alignPair(pair: Pair, model?: SpeakerModel, job?: Job): { fit: Fit; alignment: Alignment } {
  const fit = fitPair(pair, model, job)
  const evidence = weighEvidence(fit)
  const alignment = { labels: labelsOf(fit), doubts: doubtsOf(fit, evidence, model?.seconds ?? 0), evidence }
  const severity = worstSeverity(alignment)
  if (model && !isSettled(model) && severity > severityLimits.high && severity < 2) {
    const agreement = Math.min(worstSeverity(alignPair(pair, undefined, job).alignment) / severity, 1)
    for (const doubt of alignment.doubts) doubt.severity *= (1 + agreement) / 2
  }
  return { fit, alignment }
}

/** Finds the words and phones of a text in speech, and where the speech departs from it. Use it off the main thread. */
export class Aligner {
  private constructor(
    readonly frontend: Frontend,
    private readonly bank: PhoneBank
  ) {}

  static async load(frontend: Frontend): Promise<Aligner> {
    return new Aligner(frontend, await loadPhoneBank())
  }

  /** Refuses audio with no speech, a text with no words, and a pair that cannot belong together. */
  align(signal: Signal, text: string, model?: SpeakerModel, job?: Job): Alignment {
    const heard = this.hear(signal, text)
    const usesVoice = model?.usesVoice ?? this.frontend.espeak !== undefined
    const pair = this.pair(heard, usesVoice, job)
    return alignPair(pair, model, job).alignment
  }

  /** Aligns eSpeak's own speech, so that the first real take does not wait for code to be compiled. */
  rehearse(): void {
    const text = '1 2 3 4 5 6 7 8 9 10'
    const speech = this.frontend.espeak?.synthesize(this.frontend.spokenText(text))
    try {
      if (speech) this.align(signalOf(speech.samples, speech.rateHz), text)
    } catch (error) {
      // Some voices cannot count.
      if (!(error instanceof UserError)) throw error
    }
  }

  hear(signal: Signal, text: string): Heard {
    const transcript = transcribe(this.frontend, text)
    const recording = listen(signal, this.bank)
    requirePlausible(recording, transcript)
    return { recording, transcript }
  }

  pair({ recording, transcript }: Heard, usesVoice: boolean, job?: Job): Pair {
    const imitation = usesVoice
      ? imitateByVoice(transcript, this.bank, this.frontend, job)
      : imitateFromBank(transcript, this.bank)
    return pairUp(recording, transcript, imitation, usesVoice)
  }
}
