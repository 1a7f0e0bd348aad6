/** MaryTTS parts recordings into sessions at the same gap. */
const sessionGapMs = 10 * 60_000

/** For each of these file times, when its recording session began. A gap of more than ten minutes starts one. */
export function sessionStarts(timesMs: number[]): Map<number, number> {
  const starts = new Map<number, number>()
  let previous = -Infinity
  let start = 0
  for (const time of Float64Array.from(timesMs).sort()) {
    if (time - previous > sessionGapMs) start = time
    starts.set(time, start)
    previous = time
  }
  return starts
}
