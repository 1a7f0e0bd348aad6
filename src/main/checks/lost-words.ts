import type { TakeId } from '../../common/contracts/ids'
import type { Doubt } from '../../common/contracts/labels'
import type { Finding } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { setFlag } from '../takes/edits'
import { parseFindings } from '../takes/rows'

interface Row {
  text: string
  findings: string
  rateHz: number
  frames: number
  startFrame: number | null
  endFrame: number | null
}

/** Most pauses inside a sentence are shorter, and the recorder's pre-roll and post-roll are not. */
const marginSeconds = 0.3
const details = {
  start: 'The take starts after its first words',
  end: 'The take ends before its last words'
}
const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text)

/**
 * A cut that falls in a pause leaves no trace in the sound. It shows in the words: those at one end of the text are
 * missing, and the speech reaches that end of the take. A cut that was heard keeps its own finding.
 */
export function flagLostWords(project: Pick<Project, 'db'>, id: TakeId, doubtful: Doubt[]): void {
  const take = project.db
    .prepare<[TakeId], Row>(
      `SELECT text, findings, rate_hz AS rateHz, frames, speech_start_frame AS startFrame, speech_end_frame AS endFrame
       FROM takes WHERE id = ? AND NOT synthetic`
    )
    .get(id)
  if (!take) return
  const before = parseFindings(take.findings).find(({ flag }) => flag === 'cut-off')
  if (before && !Object.values(details).includes(before.detail)) return
  const evidence = lostWords(take, doubtful)
  if (evidence?.detail !== before?.detail) setFlag(project, id, 'cut-off', evidence)
}

function lostWords(
  { text, rateHz, frames, startFrame, endFrame }: Row,
  doubtful: Doubt[]
): Omit<Finding, 'flag'> | null {
  if (startFrame === null || endFrame === null) return null
  const margin = Math.min(frames, Math.round(marginSeconds * rateHz))
  const skipped = doubtful.filter(({ kind }) => kind === 'skipped')
  if (startFrame < margin && skipped.some(({ from }) => !hasWords(text.slice(0, from)))) {
    return { detail: details.start, spans: [{ startFrame: 0, endFrame: margin }] }
  }
  if (endFrame > frames - margin && skipped.some(({ to }) => !hasWords(text.slice(to)))) {
    return { detail: details.end, spans: [{ startFrame: frames - margin, endFrame: frames }] }
  }
  return null
}
