/** What each sign adds to the log odds of a misread. */
export const featureWeights = {
  plainWorst: 1.04,
  plainFirst: 1.05,
  plainGap: 1.08,
  primedSum: 1.15,
  primedGap: 0.79,
  deafSum: -0.28,
  tokens: -0.3,
  nextPlainFirst: 0.75,
  differsWhereClear: 0.97,
  addedWhereClear: 1.99,
  misfitWhereClear: 1.12,
  isEnd: 0.43,
  words: -0.68,
  always: -7.85
}

export type Feature = keyof typeof featureWeights
