import { z } from 'zod'
import { formatDuration } from '../../common/format'
import type { Take } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { readSetting, writeSetting } from '../project/settings'
import { TakeId } from '../../common/contracts/ids'

const causes = {
  crash: 'Bluethroat stopped unexpectedly',
  window: 'The window closed or crashed',
  closing: 'Bluethroat or the project was closed',
  microphone: 'The microphone was disconnected',
  disk: 'The disk was full or refused the audio'
}
export type Cause = keyof typeof causes

const key = 'booth.interruption'
const Interruption = z.object({ take: TakeId, message: z.string() })
export type Interruption = z.infer<typeof Interruption>

/** Words what happened, and keeps it for Record to show, since the window may be gone or not yet there. */
export function noteInterruption(project: Project, take: Take, cause: Cause): string {
  const kept = formatDuration(take.frames / take.rateHz)
  const wayOut = cause === 'disk' ? ' Free some space before you go on.' : ''
  const message = `${causes[cause]} during a take of ${take.promptName}. Its ${kept} were kept as take ${take.number}, flagged as recovered.${wayOut}`
  try {
    writeSetting(project.db, key, { take: take.id, message })
  } catch {
    // The disk is still full. The take is safe, and carries its flag.
  }
  return message
}

export function lastInterruption(project: Project): Interruption | undefined {
  return readSetting(project.db, key, Interruption)
}

export function forgetInterruption(project: Project): void {
  writeSetting(project.db, key, null)
}
