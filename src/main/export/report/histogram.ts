import { countOf, formatCount } from '../../../common/format'
import { median } from '../../../common/statistics'
import { type Html, html } from './html'

const [width, height, axis] = [400, 130, 20]
const [fewestBins, mostBins] = [12, 32]

function figure(value: number): string {
  return String(Number(value.toFixed(1))).replace('-', '−')
}

/** A bar chart as inline SVG. Each bar says in its tooltip what it counts. */
export function histogram(title: string, unit: string, values: number[]): Html | undefined {
  if (values.length === 0) return undefined
  const sorted = Float64Array.from(values).sort()
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]]
  const range = highest - lowest
  const step =
    [0.5, 1, 2, 5, 10].find((size) => range / size < mostBins) ?? 10 * Math.ceil(range / mostBins / 10)
  const needed = Math.round(highest / step) - Math.round(lowest / step) + 1
  const first = Math.round(lowest / step) - (Math.max(0, fewestBins - needed) >> 1)
  const start = lowest >= 0 ? Math.max(first, 0) : first
  const counts = new Array<number>(Math.max(needed, fewestBins)).fill(0)
  for (const value of sorted) counts[Math.round(value / step) - start]++

  const [slot, most] = [width / counts.length, Math.max(...counts)]
  const labelEvery = counts.length > 20 ? 4 : 2
  const bars = counts.map((count, bin) => {
    const centre = figure((start + bin) * step)
    const size = count && Math.max(2, Math.round((count / most) * (height - axis - 16)))
    const [left, middle, top] = [bin * slot + 1, (bin + 0.5) * slot, height - axis - size].map((at) =>
      at.toFixed(1)
    )
    return [
      count > 0 &&
        html`<rect x="${left}" y="${top}" width="${(slot - 2).toFixed(1)}" height="${size}" rx="2"
          ><title>About ${centre} ${unit}: ${countOf(count, 'clip')}</title></rect
        >`,
      bin === counts.indexOf(most) && html`<text x="${middle}" y="11">${formatCount(most)}</text>`,
      (start + bin) % labelEvery === 0 && html`<text x="${middle}" y="${height - 4}">${centre}</text>`
    ]
  })
  const summary = `${figure(lowest)} to ${figure(highest)} ${unit}, median ${figure(median(values))}`
  return html`<figure>
    <figcaption><strong>${title}</strong> <span>${summary}</span></figcaption>
    <svg viewBox="-12 0 ${width + 24} ${height}" role="img" aria-label="${title} histogram: ${summary}">
      <line x1="0" x2="${width}" y1="${height - axis}" y2="${height - axis}" />
      ${bars}
    </svg>
  </figure>`
}
