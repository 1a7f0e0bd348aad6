import type { DiphoneCell } from '../../common/contracts/selection'

/** A cell takes the last shade whose count it reaches. */
export const shades = [
  { from: 1, label: '1', opacity: 0.25 },
  { from: 2, label: '2–4', opacity: 0.45 },
  { from: 5, label: '5–19', opacity: 0.7 },
  { from: 20, label: '20+', opacity: 1 }
]

/** Browsers refuse canvases much larger than this, which a tone language on a dense screen would need. */
const maxCanvasPx = 6000

export function drawHeatMap(
  canvas: HTMLCanvasElement,
  cells: readonly DiphoneCell[],
  { phones, cellPx }: { phones: number; cellPx: number },
  token: (name: string) => string
): void {
  const sidePx = phones * cellPx
  const scale = Math.min(devicePixelRatio, maxCanvasPx / sidePx)
  canvas.width = canvas.height = Math.round(sidePx * scale)
  const pen = canvas.getContext('2d')!
  pen.scale(scale, scale)
  const [covered, gap, cross] = ['--accent-text', '--warning-tint', '--warning-text'].map(token)
  const inner = cellPx - 1
  pen.strokeStyle = cross
  pen.lineWidth = 1.25
  for (const { first, next, prompts } of cells) {
    const [x, y] = [next * cellPx, first * cellPx]
    pen.globalAlpha = shades.findLast(({ from }) => prompts >= from)?.opacity ?? 1
    pen.fillStyle = prompts > 0 ? covered : gap
    pen.fillRect(x, y, inner, inner)
    if (prompts === 0)
      pen.stroke(
        new Path2D(`M${x + 3},${y + 3}l${inner - 6},${inner - 6}m0,${6 - inner}l${6 - inner},${inner - 6}`)
      )
  }
}
