import { z } from 'zod'
import { TakeId } from '../../common/contracts/ids'
import { buildSteps } from '../../common/contracts/voice'
import { readBytes } from '../marytts/binary'
import { pathIn, voiceFiles } from './layout'

const count = z.number().nonnegative()

/** `voice.json`: how a voice was built. Speaking does not need it. */
const BuildRecord = z.object({
  summary: z.object({
    speaker: z.string(),
    language: z.string(),
    rateHz: count,
    builtAt: count.max(8e15),
    takes: count,
    seconds: count,
    units: count,
    diphones: count,
    synthetic: z.boolean(),
    steps: z.array(z.object({ step: z.enum(buildSteps), done: count, kept: count })),
    leftOut: z.array(
      z.object({
        take: TakeId,
        prompt: z.string(),
        speaker: z.string(),
        reason: z.string(),
        failed: z.boolean()
      })
    )
  }),
  /** Changes with the takes and pronunciations that it was built from. */
  inputs: z.string(),
  /** The take behind each name in the basename timeline, and the time in the take at which its audio starts. */
  sources: z.array(
    z.object({ name: z.string(), take: TakeId, prompt: z.string(), text: z.string(), offsetS: count })
  )
})
export type BuildRecord = z.infer<typeof BuildRecord>

/** Undefined if there is none, or none that can be understood. */
export function readRecord(folder: string): BuildRecord | undefined {
  const path = pathIn(folder, voiceFiles.record)
  try {
    return BuildRecord.parse(JSON.parse(readBytes(path).toString()))
  } catch {
    return undefined
  }
}

export function formatRecord(record: BuildRecord): string {
  return JSON.stringify(record, null, 2) + '\n'
}
