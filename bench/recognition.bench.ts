import { realModel } from '../test/support/whisper'
import type { Bench } from './figures'
import { reportMisreads } from './recognition/misreads'
import { reportSpeed } from './recognition/speed'

export const run: Bench = async (report) => {
  const models = ['whisper-base', 'whisper-small'].flatMap((name) => realModel(name) ?? [])
  if (models.length === 0) return
  await reportSpeed(report, models)
  await reportMisreads(report)
}
