import type { Job } from '../runtime/job'
import { serveTasks } from '../runtime/worker-tasks'
import { type ClipInput, type ClipOrder, eachClip, measureInput, type Plan, writeClip } from './clip-tasks'

// Every conversion waits for this worker to start, so it imports nothing but the audio code.
export default serveTasks({
  measure: ({ inputs, plan }: { inputs: ClipInput[]; plan: Plan }, job: Job) =>
    eachClip(inputs, (input) => measureInput(input, plan, job), job),
  write: ({ inputs, plan }: { inputs: ClipOrder[]; plan: Plan }, job: Job) =>
    eachClip(inputs, (order) => writeClip(order, plan, job), job)
})
