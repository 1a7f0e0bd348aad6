/** Raise this when a check changes its verdicts: takes checked by an earlier version are then checked again. */
export const checksVersion = 2

export const limits = {
  /** Redstart warns at the same level. */
  loudPeakDbfs: -1.5,
  quietLufs: -36,
  noisySnrDb: 28,
  humBelowSpeechDb: 34,
  /** Fainter hum is lost in the noise, which is then the thing to cure. */
  humBelowNoiseDb: 10,
  shortestSpeechSeconds: 0.1,
  faintestSpeechDbfs: -72,
  faintestToneDbfs: -45
}
