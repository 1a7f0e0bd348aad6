import { readFileSync } from 'node:fs'
import type { Gap, Judgement } from '../../common/contracts/booth'
import type { PromptId, TakeId } from '../../common/contracts/ids'
import type { Finding, Take } from '../../common/contracts/takes'
import { countOf } from '../../common/format'
import { readingLength } from '../../common/reading-time'
import { checkTake } from '../checks/check'
import type { Inspection } from '../checks/sound/inspect-file'
import { misreadOf } from '../checks/words-findings'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { logFault } from '../runtime/faults'
import { writeAtomically } from '../runtime/files'
import { addRecorderFindings } from '../takes/findings'
import { queueRetake } from '../takes/retakes'
import { addTake, getTake, listTakes, newTakeFile, takePath } from '../takes/store'
import { trashTakes } from '../takes/trash'
import { paceOf } from './speaker-pace'

/** A sound is no reading if it is shorter than both of these: in seconds, and as a share of its text's usual length. */
const stray = { seconds: 1.5, share: 0.35 }
/** A take is another prompt's only if its doubts about that text are under this share of those about its own. */
const refileDoubtShare = 0.5
const gapWidthSeconds = 0.01

/** The take with the flags of its sound. A check that fails, as on a full disk, leaves it saved and without measures. */
export function checkSound(project: Project, take: Take, begun?: Promise<Inspection>): Promise<Take> {
  return checkTake(project, take.id, { words: false, begun }).catch((error: unknown) => {
    logFault(`Checking the sound of ${take.file}`, error)
    return take
  })
}

/** Gives the recorder's `dropout` its places. The take is stored and flagged by now, so a failure is only logged. */
export function noteGaps(project: Project, { id, rateHz, frames }: Take, gaps: Gap[]): void {
  if (gaps.length === 0) return
  const lostMs = gaps.reduce((sum, { lostFrames }) => sum + lostFrames, 0) / (rateHz / 1000)
  const reach = Math.round((gapWidthSeconds * rateHz) / 2)
  const finding: Finding = {
    flag: 'dropout',
    detail: `${Math.max(1, Math.round(lostMs))} ms never arrived from the microphone, in ${countOf(gaps.length, 'place')}`,
    spans: gaps.map(({ frame }) => ({
      startFrame: Math.max(0, Math.min(frames, frame) - reach),
      endFrame: Math.min(frames, frame + reach)
    }))
  }
  try {
    addRecorderFindings(project, id, [finding])
  } catch (error) {
    logFault(`Noting the gaps of take ${id}`, error)
  }
}

export interface JudgeOptions {
  /** Nobody pressed a key for this take, so any sound may have begun it. */
  mayBeStray?: boolean
  /** The prompt that the speaker may have read instead, if they did not notice that they were asked again. */
  next?: PromptId
}

/** Checks the words of a take that has just been recorded. A check that fails leaves it as it is, unchecked. */
export async function judgeTake(
  project: Project,
  id: TakeId,
  { mayBeStray = false, next }: JudgeOptions
): Promise<Judgement> {
  try {
    const take = await checkTake(project, id)
    if (mayBeStray && isStray(project, take)) {
      trashTakes(project, [id])
      return { outcome: 'stray', take: getTake(project, id) }
    }
    const copy = next && take.faults.includes('misread') && (await refile(project, take, next))
    if (copy) return { outcome: 'refiled', take: copy }
  } catch (error) {
    logFault(`Checking the words of take ${id}`, error)
  }
  return { outcome: 'kept', take: getTake(project, id), unjudged: misreadOf(project, id).unjudged }
}

function isStray(
  project: Project,
  { words, faults, speech, measures, text, speaker, rateHz }: Take
): boolean {
  if (faults.includes('silent')) return true
  if (words === 'right' || !speech) return false
  const seconds = (speech.endFrame - speech.startFrame) / rateHz
  const expectedSeconds = readingLength(text) * paceOf(project, speaker).secondsPerLetter
  const hasNoVoice = words === 'wrong' && measures?.pitchHz === null
  return seconds < stray.seconds && (hasNoVoice || seconds < stray.share * expectedSeconds)
}

/**
 * Makes a take another prompt's, if that is the text that it says. A copy is tried in the trash, and the two then
 * change places in one step. Wherever this is interrupted, exactly one of them is outside the trash.
 */
async function refile(project: Project, take: Take, prompt: PromptId): Promise<Take | undefined> {
  const { session, recordedAt, rateHz, channels, frames } = take
  const { file, path } = newTakeFile(project, prompt, take.speaker)
  writeAtomically(path, readFileSync(takePath(project, take)), { durable: true })
  const recorders = take.findings.filter(({ byRecorder }) => byRecorder)
  const flags = take.flags.filter(
    (flag) => flag === 'recovered' || recorders.some((found) => found.flag === flag)
  )
  const copy = inTransaction(project.db, () => {
    const { id } = addTake(project, { prompt, session, file, recordedAt, rateHz, channels, frames, flags })
    addRecorderFindings(project, id, recorders)
    trashTakes(project, [id])
    return id
  })
  const { words } = await checkTake(project, copy)
  const [asAsked, asNext] = [take.id, copy].map((id) => misreadOf(project, id).severity)
  if (words !== 'right' || asNext >= asAsked * refileDoubtShare) return undefined
  inTransaction(project.db, () => {
    trashTakes(project, [take.id])
    trashTakes(project, [copy], false)
  })
  return getTake(project, copy)
}

/**
 * For a take whose verdict the booth could not wait for. Once that has come, queues its prompt if the words are
 * wrong and the speaker has no better take. Gives the take if its prompt is to be read again.
 */
export async function queueIfWrong(project: Project, id: TakeId): Promise<Take | undefined> {
  const take = await checkTake(project, id)
  const { words, prompt, speaker } = take
  const [best] = listTakes(project, { prompt, speaker, bestOnly: true })
  if (words !== 'wrong' || (best && (best.id > id || best.words !== 'wrong'))) return undefined
  if (best) queueRetake(project, { prompt, speaker })
  return take
}
