import { formatCount } from '../src/common/format'

export interface Figure {
  name: string
  value: number
  unit?: string
  /** The target, if there is one. */
  atLeast?: number
  atMost?: number
  /** The peer's figure, or whatever else puts this one in proportion. */
  note?: string
}

/** What each `bench/<area>.bench.ts` exports as `run`. It reports its figures as it gets them. */
export type Bench = (report: (figure: Figure) => void) => Promise<void>

export function isMissed({ value, atLeast = -Infinity, atMost = Infinity }: Figure): boolean {
  return !(value >= atLeast && value <= atMost)
}

export function formatFigure(figure: Figure): string {
  const { name, value, unit = '', atLeast, atMost, note } = figure
  const shown = Math.abs(value) >= 1000 ? formatCount(value) : String(Number(value.toPrecision(4)))
  const bounds = [atLeast !== undefined && `≥ ${atLeast}`, atMost !== undefined && `≤ ${atMost}`].filter(
    Boolean
  )
  const target = bounds.length > 0 ? `${isMissed(figure) ? 'MISSED' : 'met'}: ${bounds.join(', ')}` : ''
  return `  ${name.padEnd(64)} ${`${shown} ${unit}`.padEnd(18)} ${[target, note].filter(Boolean).join('; ')}`
}

/** The wall time of `work`, in seconds. */
export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now()
  await work()
  return (performance.now() - start) / 1000
}

/** Runs each timing as often as the others, in turns, so that all meet the same states of the machine. */
export async function inTurns(runs: number, timings: (() => Promise<number>)[]): Promise<number[][]> {
  const times = timings.map((): number[] => [])
  for (let run = 0; run < runs; run++) {
    for (const [index, timing] of timings.entries()) times[index].push(await timing())
  }
  return times
}

/** The median wall time of several runs, in seconds. */
export async function medianSecondsOf(runs: number, work: () => unknown): Promise<number> {
  const times: number[] = []
  for (let run = 0; run < runs; run++) times.push(await secondsOf(work))
  return times.sort((a, b) => a - b)[Math.floor(runs / 2)]
}
