import { PAUSE } from '../../../common/phones'
import { parseLab } from '../../marytts/labels/xwaves'
import { readText } from '../../text/decode'
import type { Describer } from './describer'

export const describeLabels: Describer = ({ path, name, startText }, { full }) => {
  if (!name.endsWith('.lab') || !/^\uFEFF?\s*#/m.test(startText)) return undefined
  const { header, segments } = parseLab(readText(path), `"${path}"`)
  return {
    type: header.some((line) => line.includes('unit index')) ? 'unit labels' : 'XWaves labels',
    segments: segments.length,
    pauses: segments.filter(({ label }) => [PAUSE, 'pau', 'ssil'].includes(label)).length,
    seconds: segments.at(-1)?.endS ?? 0,
    labels: full
      ? segments.map(({ endS, index, label }) => ({ end: endS, index, label }))
      : segments.map(({ label }) => label).join(' ')
  }
}
