import { formatLevel } from '../../common/format'
import type { Measures } from '../../common/contracts/takes'

export interface MeasureInfo {
  label: string
  unit: string
  digits: number
}

export const measureInfo: Record<keyof Measures, MeasureInfo> = {
  loudnessLufs: { label: 'Loudness', unit: 'LUFS', digits: 1 },
  peakDbfs: { label: 'Peak', unit: 'dBFS', digits: 1 },
  noiseDbfs: { label: 'Noise', unit: 'dBFS', digits: 0 },
  snrDb: { label: 'Above noise', unit: 'dB', digits: 0 },
  pitchHz: { label: 'Pitch', unit: 'Hz', digits: 0 },
  pace: { label: 'Pace', unit: 'phones/s', digits: 1 }
}

export function formatMeasure(measure: keyof Measures, value: number | null | undefined): string {
  const { unit, digits } = measureInfo[measure]
  return value === null || value === undefined ? '–' : formatLevel(value, unit, digits)
}
