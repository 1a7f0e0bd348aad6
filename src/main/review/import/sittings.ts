/** MaryTTS parts recordings into sessions at the same gap. */
const longestBreakMs = 10 * 60_000

/** For each of these times, when its sitting began: a new one begins after a break of more than ten minutes. */
export function sittingStarts(times: number[]): Map<number, number> {
  const starts = new Map<number, number>()
  let previous: number | undefined
  for (const time of Float64Array.from(times).sort()) {
    starts.set(
      time,
      previous !== undefined && time - previous <= longestBreakMs ? starts.get(previous)! : time
    )
    previous = time
  }
  return starts
}
