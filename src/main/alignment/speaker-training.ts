import { sumBy } from '../../common/statistics'
import type { Job } from '../runtime/job'
import { type Aligner, type Alignment, alignPair, type Heard, worstSeverity } from './aligner'
import type { Fit, Pair } from './fitting'

import { quantile } from './rows'
import type { SpeakerModel } from './speaker-model'
import { trainModel } from './training'

/** With this much, the speaker's own phones say all that eSpeak's reading would, and synthesis is saved. */
const selfSufficientSeconds = 180

export interface TrainedSpeaker {
  /** Absent when no take could be trusted. */
  model?: SpeakerModel
  /** For each take, by a model that was trained without it: a take must not vouch for itself. */
  alignments: Alignment[]
}

interface Judged {
  fit: Fit
  alignment: Alignment
}

const severityOf = ({ alignment }: Judged): number => worstSeverity(alignment)

/** Misread takes would teach the wrong sounds. Where most seem misread, it is more likely the phones that are off. */
function trusted(takes: Judged[]): Set<Judged> {
  const limit = takes.length < 6 ? 1 : Math.max(1, quantile(takes.map(severityOf), 0.5))
  return new Set(takes.filter((take) => severityOf(take) <= limit + 1e-6))
}

/** Trains one speaker's phone models, and aligns the takes again with them. */
export function trainSpeaker(aligner: Aligner, takes: readonly Heard[], job?: Job): TrainedSpeaker {
  if (takes.length === 0) return { alignments: [] }
  const seconds = sumBy(takes, ({ recording }) => recording.frames / recording.rateHz)

  const settings = {
    usesVoice: aligner.frontend.espeak !== undefined && seconds < selfSufficientSeconds
  }
  // Without eSpeak's reading the start is rougher, and takes another round to leave behind.
  const rounds = settings.usesVoice ? 1 : 2
  let done = 0
  const judge = (pair: Pair, model?: SpeakerModel): Judged => {
    job?.throwIfCancelled()
    job?.progress({ done: done++, total: takes.length * (rounds + 2) })
    return alignPair(pair, model, job)
  }
  const train = (from: Iterable<Judged>): SpeakerModel | undefined => {
    const fits = [...from].map(({ fit }) => fit)
    return fits.length > 0 ? trainModel(fits, settings) : undefined
  }

  let judged = takes.map((take) => judge(aligner.pair(take, settings.usesVoice, job)))
  for (let round = 0; round < rounds; round++) {
    const model = train(trusted(judged))
    if (model) judged = judged.map(({ fit }) => judge(fit.pair, model))
  }
  const teachers = trusted(judged)
  const folds = Math.min(takes.length, takes.length > 40 ? 4 : 8)
  const foldModels = Array.from({ length: folds }, (_, fold) =>
    train(judged.filter((take, at) => at % folds !== fold && teachers.has(take)))
  )
  judged = judged.map(({ fit }, at) => judge(fit.pair, foldModels[at % folds]))
  return { model: train(trusted(judged)), alignments: judged.map(({ alignment }) => alignment) }
}
