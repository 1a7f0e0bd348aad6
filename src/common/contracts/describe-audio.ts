import { type AudioSettings, usesLoudness } from './conversion'
import { ceilingDbtp } from './peak-ceiling'
import { formatCount, formatLevel } from '../format'

export const channelNames: Record<AudioSettings['channel'], string> = {
  auto: 'Automatic',
  left: 'Left',
  right: 'Right',
  mix: 'Mixed'
}

export const levelNames: Record<AudioSettings['level'], string> = {
  file: 'Each file',
  session: 'Each session',
  off: 'As recorded'
}

export function formatRate(rateHz: number): string {
  return `${formatCount(rateHz)} Hz`
}

function describeFilter(cutoffHz: number, transitionHz: number | null, taps: number | null): string {
  if (cutoffHz === 0) return 'Off'
  const slope = taps ? `, ${formatCount(taps)} taps` : transitionHz ? `, ${transitionHz} Hz transition` : ''
  return `${cutoffHz} Hz${slope}`
}

/** Every setting, as a name and a value. */
export function describeAudio(settings: AudioSettings): [string, string][] {
  const { rateHz, bits, container, channel, trimSeconds, level, loudnessLufs, peakDbfs } = settings
  const target = `, to ${formatLevel(loudnessLufs, 'LUFS')} or at most ${formatLevel(ceilingDbtp, 'dBTP', 0)}`
  return [
    ['Files', `${container.toUpperCase()}, mono, ${bits}-bit`],
    ['Sample rate', rateHz ? formatRate(rateHz) : 'As recorded'],
    ['Channel', channelNames[channel]],
    ['High-pass', describeFilter(settings.highpassHz, settings.highpassTransitionHz, settings.highpassTaps)],
    ['Low-pass', describeFilter(settings.lowpassHz, settings.lowpassTransitionHz, settings.lowpassTaps)],
    ['Silence at each end', trimSeconds === null ? 'As recorded' : `${trimSeconds} s`],
    ['Level', levelNames[level] + (usesLoudness(settings) ? target : '')],
    ['Highest peak', peakDbfs === null ? 'Not set' : formatLevel(peakDbfs, 'dBFS')]
  ]
}

/** The main settings in one line. */
export function summariseAudio(settings: AudioSettings): string {
  const { rateHz, bits, container, trimSeconds, loudnessLufs, peakDbfs } = settings
  return [
    bits !== 16 && `${bits}-bit`,
    container.toUpperCase(),
    rateHz && formatRate(rateHz),
    trimSeconds === null && 'untrimmed',
    usesLoudness(settings) && formatLevel(loudnessLufs, 'LUFS', Number.isInteger(loudnessLufs) ? 0 : 1),
    peakDbfs !== null && `peak ${formatLevel(peakDbfs, 'dBFS')}`
  ]
    .filter(Boolean)
    .join(' · ')
}
