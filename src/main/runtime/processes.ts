import { errorCode } from './errors'

/** Another user's process refuses the signal, and is running all the same. */
export function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}
