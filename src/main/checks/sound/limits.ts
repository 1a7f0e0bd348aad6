/** Raise this when a check changes its verdicts: takes checked by an earlier version are then checked again. */
export const checksVersion = 3

/** Where a measure has two limits, it is a warning past the first and a fault past the second. */
export const limits = {
  /** Redstart warns at the same level. */
  loudPeakDbfs: -1.5,
  quietLufs: { warning: -36, fault: -45 },
  /** Makers of custom voices warn under 20 dB. */
  noisySnrDb: { warning: 30, fault: 20 },
  /** With less than this, another voice may be the babble that fills the room, which no retake cures. */
  babbleSnrDb: 25,
  humBelowSpeechDb: { warning: 34, fault: 15 },
  /** Fainter hum is lost in the noise, which is then the thing to cure. */
  humBelowNoiseDb: 10,
  /** Hum this near the noise is most of it. */
  humIsNoiseDb: 5,
  /** Less clipping than this within the speech is not heard, and is only a warning. */
  clipping: { places: 3, seconds: 0.02 },
  /** An unused channel may rattle between two levels, this far below the other. */
  unusedChannelDb: 20,
  shortestSpeechSeconds: 0.1,
  faintestSpeechDbfs: -72,
  /** One held vowel, or a test tone. */
  held: { lowestHz: 65, faintestDbfs: -45, seconds: 0.5 },
  /** Coughs and slams are over in this time. A longer sound may be a whisper. */
  longestNoiseSeconds: 1.2,
  /** Speech with less voice in it than this is whispered, and sounds like one long noise. */
  leastVoicedShare: 0.15,
  longestPauseSeconds: 1.2,
  /** A telephone's band and a Bluetooth headset's, with the slopes of their filters. */
  muffledHz: { narrow: 4650, wide: 8750 },
  /** Digital silence this long at an end is a gate's or a synthesiser's. An MP3 file is padded with less. */
  paddingSeconds: 0.1
}

/** In log odds, and steps of 20 ms. docs/benchmarks.md says what they were set on. */
export const eventLimits = {
  speech: { odds: 1, steps: 5 },
  /** A cough can sound somewhat like a word. It is one only if it is surer than this, or long enough for its text. */
  cough: { odds: 6, seconds: 1.5, shareOfText: 0.5 },
  /** Nor is a sound a cough if its pitch moves by less than `change` from frame to frame, for this share of the time. */
  smoothPitch: { change: 0.02, share: 0.8 },
  otherSound: { odds: 2.3, steps: 3 },
  /** A pop on the first sound and a click after the last belong to the edges of the speech. */
  edgeSteps: { start: 8, end: 4 },
  otherVoice: { odds: 2.5, steps: 20 },
  /** An edge is cut above `odds`. They rise with its level, and where the other end's margin shows that nobody trimmed the take. */
  cut: {
    odds: 1,
    oddsPerDb: 0.15,
    evenDb: -20,
    faintestDb: -50,
    untrimmedOdds: 2.5,
    marginSteps: 15,
    touchingSteps: 3,
    /** Beyond this, the end of a trimmed clip is cut whatever its words. */
    sureOdds: 3
  }
}
