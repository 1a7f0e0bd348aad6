/** Neighbouring steps of a signal. The end is exclusive. */
export interface Run {
  startStep: number
  endStep: number
}

export function stepsIn({ startStep, endStep }: Run): number {
  return endStep - startStep
}

/** All the steps of a series. */
export function wholeOf({ length }: { length: number }): Run {
  return { startStep: 0, endStep: length }
}

/** Adds a run that starts no earlier than the last. It joins that one across a gap of up to `gapSteps`. */
function append(runs: Run[], startStep: number, endStep: number, gapSteps: number): void {
  const last = runs.at(-1)
  if (last && startStep - last.endStep <= gapSteps) last.endStep = Math.max(last.endStep, endStep)
  else runs.push({ startStep, endStep })
}

/** The runs within a span in which something holds, but for gaps of up to `gapSteps`. */
export function runsWhere(span: Run, holds: (step: number) => boolean, gapSteps = 0): Run[] {
  const runs: Run[] = []
  for (let step = span.startStep; step < span.endStep; step++) {
    if (holds(step)) append(runs, step, step + 1, gapSteps)
  }
  return runs
}

/** Joins runs, given in order, across gaps of up to `gapSteps`. */
export function bridged(runs: Run[], gapSteps: number): Run[] {
  const joined: Run[] = []
  for (const { startStep, endStep } of runs) append(joined, startStep, endStep, gapSteps)
  return joined
}
