import type { Progress } from '../../../common/contracts/events'
import { type BuildStep, buildStepNames, buildSteps } from '../../../common/contracts/voice'

/** Progress within one step of a build. */
export function stepProgress(step: BuildStep, done = 0, total?: number): Progress {
  return {
    done,
    total,
    detail: `Step ${buildSteps.indexOf(step) + 1} of ${buildSteps.length}: ${buildStepNames[step]}`
  }
}
