// Printed by bench/recognition/fit.ts, from whisper-base on the tuning speakers.

/** What each feature of a word adds to the log odds that it was misread. */
export const featureWeights = {
  always: -5.06,
  plainSum: 0.57,
  plainFirst: 1.11,
  plainMargin: 0.72,
  plainGap: 1.23,
  primedSum: 0.97,
  primedFirst: 0.92,
  primedGap: 0.9,
  nextPlainFirst: 0.44,
  nextPrimedFirst: 0.53,
  deafSum: -0.65,
  beyondDeaf: 1.13,
  misfit: 0.64,
  differs: 0.45,
  differsWhereClear: 1.08,
  missing: 0.58,
  added: 1.19,
  addedWhereClear: 2.48,
  misfitElsewhere: 0.08,
  primedCostElsewhere: 0.31,
  letterErrorsElsewhere: 0.21,
  tokens: -0.55,
  words: -0.65,
  isFirst: -0.61,
  isEnd: 0.35,
  isShort: -0.57
}

export type Feature = keyof typeof featureWeights

/** One right take in a hundred, of speakers that the weights had not seen, has a word above these log odds. */
export const misreadOdds = -0.04
