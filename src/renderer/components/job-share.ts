import type { JobState } from '../../common/contracts/events'

/** How far a job has got, from 0 to 1. Undefined while the amount of work is unknown. */
export function shareDone({ progress }: JobState): number | undefined {
  return progress?.total ? progress.done / progress.total : undefined
}
