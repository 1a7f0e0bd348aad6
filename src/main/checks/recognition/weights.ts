// Printed by bench/recognition/fit.ts, from whisper-base on the tuning speakers.

/** What each feature of a word adds to the log odds that it was misread. */
export const featureWeights = {
  always: -5.13,
  plainSum: 0.55,
  plainFirst: 1.17,
  plainMargin: 0.6,
  plainGap: 1.2,
  primedSum: 0.98,
  primedFirst: 0.91,
  primedGap: 0.9,
  nextPlainFirst: 0.42,
  nextPrimedFirst: 0.57,
  deafSum: -0.58,
  beyondDeaf: 1.1,
  misfit: 0.61,
  differs: 0.46,
  differsWhereClear: 1.03,
  missing: 0.53,
  added: 1.17,
  addedWhereClear: 2.39,
  misfitElsewhere: 0.09,
  primedCostElsewhere: 0.28,
  letterErrorsElsewhere: 0.18,
  tokens: -0.48,
  words: -0.63,
  isFirst: -0.62,
  isEnd: 0.32,
  isShort: -0.6
}

export type Feature = keyof typeof featureWeights

/** One right take in a hundred, of speakers that the weights had not seen, has a word above these log odds. */
export const misreadOdds = -0.11
