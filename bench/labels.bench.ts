import type { Bench } from './figures'
import { reportAccuracy } from './labels/accuracy'
import { reportSpeed } from './labels/speed'

/** `LABELS=speed` or `LABELS=accuracy` runs one half. */
export const run: Bench = async (report) => {
  if (process.env.LABELS !== 'speed') await reportAccuracy(report)
  if (process.env.LABELS !== 'accuracy') await reportSpeed(report)
}
