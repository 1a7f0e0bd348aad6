import { readdirSync, readFileSync, lstatSync } from 'node:fs'
import { z } from 'zod'
import { ChannelChoice, DepthChoice } from '../../common/contracts/booth'
import { PromptId, SpeakerId } from '../../common/contracts/ids'
import { parseJson } from '../../common/json'
import type { Project } from '../project/project'
import { errorCode } from '../runtime/errors'
import { discardAsync } from '../runtime/patience'

/** Where takes grow while they are spoken. It is empty whenever nothing is being recorded. */
export const captureFolder = 'capturing'

export const CaptureFormat = z.object({
  rateHz: z.int().min(3000).max(384_000),
  channels: z.int().min(1).max(2)
})
export type CaptureFormat = z.infer<typeof CaptureFormat>

/**
 * What a take is, written beside its audio before the first sample. It has names as well as ids, so that the
 * take can be stored even if its prompt was deleted or the database was put back to a backup.
 */
export const Slate = z.object({
  prompt: z.object({ id: PromptId, name: z.string().min(1), text: z.string().min(1) }),
  speaker: z.object({ id: SpeakerId, name: z.string().min(1) }),
  session: z.object({ startedAt: z.int(), device: z.string() }),
  recordedAt: z.int(),
  format: CaptureFormat,
  channel: ChannelChoice,
  depth: DepthChoice,
  /** Where the finished take goes. Choosing it first lets a crash at any step be followed by the same steps. */
  file: z.string()
})
export type Slate = z.infer<typeof Slate>

export interface CapturePaths {
  slate: string
  /** Every channel as the device gave it, in a floating-point WAV file. */
  raw: string
  /** The take in its final format, before it is moved into place. */
  finished: string
}

const mostSlateBytes = 1_000_000

export function capturePaths(project: Project, id: string): CapturePaths {
  const path = (ending: string): string => project.path(`${captureFolder}/${id}.${ending}`)
  return { slate: path('json'), raw: path('wav'), finished: path('partial') }
}

/** The captures that have a slate on the disk. */
export function listCaptures(project: Project): string[] {
  try {
    return readdirSync(project.path(captureFolder), { withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith('.json'))
      .map((entry) => entry.name.slice(0, -'.json'.length))
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'outside-project'].includes(errorCode(error) ?? '')) return []
    throw error
  }
}

/** The size of a plain file. Anything else, such as a link or a pipe, counts as absent. */
export function plainFileBytes(path: string): number | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false })
  return stats?.isFile() ? stats.size : undefined
}

export function readSlate(path: string): Slate | undefined {
  if ((plainFileBytes(path) ?? Infinity) > mostSlateBytes) return undefined
  const json = readFileSync(path, 'utf8')
  return parseJson(json, Slate)
}

/**
 * Never fails. The slate goes last, and stays if another file cannot go: while it is there, the next start looks at
 * this capture again.
 */
export async function removeCapture({ finished, raw, slate }: CapturePaths): Promise<void> {
  const gone = await Promise.all([finished, raw].map(discardAsync))
  if (gone.every(Boolean)) await discardAsync(slate)
}
