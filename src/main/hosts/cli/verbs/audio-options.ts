import { type Command, InvalidArgumentError, Option } from 'commander'
import {
  audioLimits,
  type AudioSettings,
  channelChoices,
  levelModes
} from '../../../../common/contracts/conversion'
import { integerFrom, numberFrom } from '../arguments'

/** As commander hands them over. */
export interface AudioFlags {
  rate?: number
  bits?: '16' | '24'
  flac?: boolean
  channel?: AudioSettings['channel']
  highpass?: number
  highpassTransition?: number
  highpassTaps?: number
  lowpass?: number
  lowpassTransition?: number
  lowpassTaps?: number
  trim?: number | false
  level?: AudioSettings['level']
  loudness?: number
  peak?: number | false
}

export function numberIn({ min, max }: { min: number; max: number }): (text: string) => number {
  return numberFrom(min, max)
}

function kernelLength(text: string): number {
  const length = integerFrom(audioLimits.taps.min, audioLimits.taps.max)(text)
  if (length % 2 === 0) throw new InvalidArgumentError('Give an odd number.')
  return length
}

export function addAudioOptions(verb: Command, heading: string): Command {
  const { rateHz, cutoffHz, transitionHz, trimSeconds, loudnessLufs, peakDbfs } = audioLimits
  const taps = (filter: string): Option =>
    new Option(`--${filter}-taps <n>`, 'its kernel length, odd, instead of a transition')
      .argParser(kernelLength)
      .conflicts(`${filter}Transition`)
  return verb
    .optionsGroup(heading)
    .option('--rate <hz>', "sample rate (default: the input's)", integerFrom(rateHz.min, rateHz.max))
    .addOption(new Option('--bits <n>', 'bits a sample (default: 16)').choices(['16', '24']))
    .option('--flac', 'write FLAC instead of WAV')
    .addOption(
      new Option('--channel <which>', 'auto (the default) mixes the live channels').choices(channelChoices)
    )
    .option('--highpass <hz>', 'high-pass cutoff; 0 is off (default: 50)', numberIn(cutoffHz))
    .option('--highpass-transition <hz>', 'its transition width (default: 40)', numberIn(transitionHz))
    .addOption(taps('highpass'))
    .option('--lowpass <hz>', 'low-pass cutoff (default: off)', numberIn(cutoffHz))
    .option(
      '--lowpass-transition <hz>',
      "its transition width (default: 1% of the input's rate)",
      numberIn(transitionHz)
    )
    .addOption(taps('lowpass'))
    .option('--trim <seconds>', 'silence kept at each end (default: 0.15)', numberIn(trimSeconds))
    .option('--no-trim', 'keep the silence as it is')
    .addOption(
      new Option('--level <by>', 'one gain for each file (the default) or session').choices(levelModes)
    )
    .option('--loudness <lufs>', 'lowered only to keep under -1 dBTP (default: -23)', numberIn(loudnessLufs))
    .option(
      '--peak <dbfs>',
      'one further gain for all files, to put the highest peak here',
      numberIn(peakDbfs)
    )
    .option('--no-peak', 'no such gain (the default)')
}

export function audioChangesOf(flags: AudioFlags): Partial<AudioSettings> {
  return {
    rateHz: flags.rate,
    bits: flags.bits && (Number(flags.bits) as 16 | 24),
    container: flags.flac ? 'flac' : undefined,
    channel: flags.channel,
    highpassHz: flags.highpass,
    highpassTransitionHz: flags.highpassTransition,
    highpassTaps: flags.highpassTaps,
    lowpassHz: flags.lowpass,
    lowpassTransitionHz: flags.lowpassTransition,
    lowpassTaps: flags.lowpassTaps,
    trimSeconds: flags.trim === false ? null : flags.trim,
    level: flags.level,
    loudnessLufs: flags.loudness,
    peakDbfs: flags.peak === false ? null : flags.peak
  }
}
