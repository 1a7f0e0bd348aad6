/** Every flag that a take can carry. The order is stored, as bit positions: add new flags at the end. */
export const flagNames = [
  'clipped',
  'loud',
  'quiet',
  'silent',
  'noisy',
  'hum',
  'cut-off',
  'dropout',
  'pace',
  'misread',
  'recovered'
] as const

export type Flag = (typeof flagNames)[number]

export interface FlagInfo {
  label: string
  /** What is wrong, in one sentence. */
  meaning: string
  /** What to do about it. */
  advice: string
  /** A fault is a reason to record again. Any other flag is a warning about a take that is still sound. */
  fault: boolean
  /** How much it counts when takes are sorted worst first. */
  weight: number
}

export const flagInfo: Record<Flag, FlagInfo> = {
  silent: {
    label: 'Silent',
    meaning: 'No speech was heard.',
    advice: 'Check that the right microphone is chosen and that it is not muted.',
    fault: true,
    weight: 100
  },
  misread: {
    label: 'Misread',
    meaning: 'The words do not seem to match the text.',
    advice: 'Record it again, or correct the text to what was said.',
    fault: true,
    weight: 40
  },
  'cut-off': {
    label: 'Cut off',
    meaning: 'Speech runs into the start or the end of the take.',
    advice: 'Leave a moment of silence before and after the sentence.',
    fault: true,
    weight: 32
  },
  dropout: {
    label: 'Dropout',
    meaning: 'A piece of the audio is missing.',
    advice: 'Close other busy programs, and plug the microphone straight into the computer.',
    fault: true,
    weight: 30
  },
  clipped: {
    label: 'Clipped',
    meaning: 'The loudest parts are distorted.',
    advice: 'Turn down the gain on the microphone or interface, or move back a little.',
    fault: true,
    weight: 28
  },
  noisy: {
    label: 'Noisy',
    meaning: 'The background is loud beside the voice.',
    advice: 'Move closer to the microphone, shut windows and doors, and switch off fans.',
    fault: true,
    weight: 18
  },
  hum: {
    label: 'Hum',
    meaning: 'There is mains hum at 50 or 60 Hz.',
    advice: 'Keep audio cables away from power cables, or run the computer on its battery.',
    fault: true,
    weight: 16
  },
  recovered: {
    label: 'Recovered',
    meaning: 'Recording was interrupted, and this is what had been captured.',
    advice: 'Listen to its end, and record it again if a word is missing.',
    fault: true,
    weight: 14
  },
  quiet: {
    label: 'Quiet',
    meaning: 'The voice is very faint.',
    advice: 'Turn up the gain, or move closer to the microphone.',
    fault: true,
    weight: 12
  },
  pace: {
    label: 'Pace',
    meaning: 'It is much faster or slower than this speaker’s other takes.',
    advice: 'Read it again at the usual speed, and check that all of the sentence is there.',
    fault: true,
    weight: 10
  },
  loud: {
    label: 'Loud',
    meaning: 'The peaks come close to distortion.',
    advice: 'Turn the gain down a little.',
    fault: false,
    weight: 3
  }
}

/** The flags from the most to the least serious. */
export const flagsWorstFirst: readonly Flag[] = [...flagNames].sort(
  (a, b) => flagInfo[b].weight - flagInfo[a].weight
)

export function flagMask(flags: readonly Flag[]): number {
  return flags.reduce((mask, flag) => mask | (1 << flagNames.indexOf(flag)), 0)
}

/** The flags in a mask, worst first. */
export function flagsIn(mask: number): Flag[] {
  return mask === 0 ? [] : flagsWorstFirst.filter((flag) => mask & (1 << flagNames.indexOf(flag)))
}

export const faultMask = flagMask(flagNames.filter((flag) => flagInfo[flag].fault))

export function hasFault(flags: readonly Flag[]): boolean {
  return flags.some((flag) => flagInfo[flag].fault)
}
