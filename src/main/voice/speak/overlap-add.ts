import { clamp } from '../../../common/clamp'
import { sumBy } from '../../../common/statistics'
import type { Timeline } from '../../marytts/timeline/reader'
import { normalisedCorrelation, nearestMark, type Periods, readPeriods, voicedPeriod } from '../periods'

/** A piece of the timeline to play, and the silence to leave after it. All in samples. */
export interface Cut {
  from: number
  to: number
  silenceAfter: number
}

export interface Rendering {
  samples: Float32Array
  /** Where a time within one of the cuts has come to lie in `samples`. */
  frameOf(cut: number, time: number): number
}

/** The audio around one pitchmark, and how far the next grain is placed from it. */
interface Grain {
  source: Periods
  mark: number
  advance: number
  gain: number
  frame: number
}

/** Audio read beyond a cut's ends, for its first and last windows. */
const marginS = 0.04
/** A step in pitch or level at a join is spread over this long on each side. */
const smoothingS = 0.05
/** Larger steps are octave errors or real changes, and are left alone beyond this. */
const largestPitchRatio = 1.35
const largestGainRatio = 2
const fadeS = 0.005
const silence: Periods = { start: 0, samples: new Float32Array(0), marks: [0] }

/** Joins the cuts by pitch-synchronous overlap-add. Away from the joins the audio is untouched. */
export function overlapAdd(timeline: Timeline, cuts: Cut[]): Rendering {
  const { rateHz } = timeline
  const runs = cuts.map((cut) => grainsOf(timeline, cut))
  const fade = Math.round(fadeS * rateHz)
  const quiet = (advance: number): Grain => ({ source: silence, mark: 0, advance, gain: 0, frame: 0 })
  const grains = [quiet(fade)]
  let previous: Grain[] = []
  runs.forEach((run, index) => {
    if (previous.length > 0 && run.length > 0) smoothJoin(previous, run, rateHz)
    for (const grain of run) grains.push(grain)
    if (run.length > 0) previous = run
    if (cuts[index].silenceAfter <= fade) return
    grains.push(quiet(cuts[index].silenceAfter - fade), quiet(fade))
    previous = []
  })
  let frames = 0
  for (const grain of grains) {
    grain.frame = frames
    grain.advance = Math.max(1, Math.round(grain.advance))
    frames += grain.advance
  }
  const samples = new Float32Array(frames)
  grains.forEach((grain, index) => crossfade(samples, grain, grains[index + 1] ?? quiet(0)))

  const frameOf = (cut: number, time: number): number => {
    const run = runs[cut]
    const grain = run.find(({ source, mark }) => source.start + source.marks[mark] >= time)
    if (grain) return grain.frame
    if (run.length === 0) return cut === 0 ? 0 : frameOf(cut - 1, Infinity)
    return run[run.length - 1].frame + run[run.length - 1].advance
  }
  return { samples, frameOf }
}

function grainsOf(timeline: Timeline, { from, to }: Cut): Grain[] {
  if (to <= from) return []
  const margin = Math.round(marginS * timeline.rateHz)
  const source = readPeriods(timeline, Math.max(0, from - margin), to + margin)
  const [first, end] = [from, to].map((time) => nearestMark(source.marks, time - source.start))
  return source.marks.slice(first, end).map((position, index) => {
    const mark = first + index
    return { source, mark, advance: source.marks[mark + 1] - position, gain: 1, frame: 0 }
  })
}

/** Fills the time between two grains. Their half windows add up to one. */
function crossfade(samples: Float32Array, grain: Grain, next: Grain): void {
  const { advance, frame } = grain
  const falling = grain.source.marks[grain.mark]
  const rising = next.source.marks[next.mark] - advance
  for (let at = 0; at < advance; at++) {
    const share = 0.5 - 0.5 * Math.cos((Math.PI * at) / advance)
    samples[frame + at] =
      (1 - share) * grain.gain * (grain.source.samples[falling + at] ?? 0) +
      share * next.gain * (next.source.samples[rising + at] ?? 0)
  }
}

/** Brings both sides of a voiced join to one pitch and level, and into phase. */
function smoothJoin(before: Grain[], after: Grain[], rateHz: number): void {
  const last = before[before.length - 1]
  const sides = [{ source: last.source, mark: last.mark + 1 }, after[0]]
  const periods = sides.map(({ source, mark }) => voicedPeriod(source, mark))
  if (periods.includes(0)) return
  const positions = sides.map(({ source, mark }) => source.marks[mark])
  const levels = sides.map(({ source }, side) =>
    levelAround(source.samples, positions[side], Math.round(periods[side]))
  )
  const halfStep = ([from, to]: number[], largest: number): number =>
    Math.log(clamp(to / from, 1 / largest, largest)) / 2
  const [pitchStep, gainStep] = [halfStep(periods, largestPitchRatio), halfStep(levels, largestGainRatio)]
  const bend = (outwards: Grain[], direction: number): void => {
    const reach = Math.min(
      smoothingS * rateHz,
      sumBy(outwards, ({ advance }) => advance)
    )
    let distance = 0
    for (const grain of outwards) {
      const share = direction * Math.max(0, 1 - (distance + grain.advance / 2) / reach)
      distance += grain.advance
      grain.advance *= Math.exp(pitchStep * share)
      grain.gain *= Math.exp(gainStep * share)
    }
  }
  bend([...before].reverse(), 1)
  bend(after, -1)
  last.advance += phaseLag(
    last.source.samples,
    positions[0],
    after[0].source.samples,
    positions[1],
    Math.min(...periods)
  )
}

function levelAround(samples: Float32Array, position: number, period: number): number {
  const around = samples.subarray(Math.max(0, position - period), position + period)
  return Math.sqrt(around.reduce((sum, sample) => sum + sample * sample, 1e-9) / around.length)
}

/** How much later than its mark the first signal best matches the second at its own. */
function phaseLag(a: Float32Array, markA: number, b: Float32Array, markB: number, period: number): number {
  const reach = Math.round(period / 2)
  let [best, bestLag] = [-1, 0]
  for (let lag = -reach; lag <= reach; lag += 2) {
    const match = normalisedCorrelation(a, markA + lag - reach, b, markB - reach, 2 * reach)
    if (match > best) [best, bestLag] = [match, lag]
  }
  return bestLag
}
