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
  'recovered',
  'disturbed',
  'pause',
  'muffled'
] as const

export type Flag = (typeof flagNames)[number]

/** A fault makes a take unfit. A warning is about a take that can still be used. */
export const severities = ['fault', 'warning'] as const
export type Severity = (typeof severities)[number]

export interface FlagInfo {
  label: string
  /** What is wrong, in one sentence. */
  meaning: string
  /** What to do about it. */
  advice: string
  /** Whether it is a fault, unless its finding says otherwise. */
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
  disturbed: {
    label: 'Disturbed',
    meaning: 'Another sound or voice is heard within the speech.',
    advice: 'Wait until it is quiet, and read it again.',
    fault: true,
    weight: 24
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
    fault: false,
    weight: 10
  },
  muffled: {
    label: 'Muffled',
    meaning: 'The high frequencies of the voice are missing.',
    advice: 'Use a wired microphone: Bluetooth headsets and telephone modes cut them off.',
    fault: false,
    weight: 8
  },
  pause: {
    label: 'Pause',
    meaning: 'There is a long silence within the sentence.',
    advice: 'Read the sentence through once in silence, and then say it in one go.',
    fault: false,
    weight: 6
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
