import { type Flag, flagMask, flagsIn } from '../../common/contracts/flags'
import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import type { Forecast, Take } from '../../common/contracts/takes'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { setFindings } from '../takes/edits'
import { getTake, getTakes, takePath } from '../takes/store'
import { verdictThread } from './workers'
import type { Inspection } from './sound/inspect-file'
import { judgePace, paceOf } from './sound/pace'
import { usualPace } from './usual-pace'
import { checksVersion } from './sound/limits'

const soundFlags: Flag[] = [
  'clipped',
  'loud',
  'quiet',
  'silent',
  'noisy',
  'hum',
  'cut-off',
  'dropout',
  'disturbed',
  'pause',
  'muffled'
]

/** Gets the checks ready, for a screen on which a take may soon be recorded. */
export function warmUpChecks(project: Project): Promise<void> {
  return project.service(verdictThread).run('warmUp', undefined)
}

/** Inspects a file on the thread that is kept free for a waiting speaker. */
export function inspectAtOnce(project: Project, path: string, synthetic = false): Promise<Inspection> {
  return project.service(verdictThread).run('inspectFile', { path, synthetic })
}

/**
 * Sets every flag but `misread`, whose check takes ten times as long and follows by itself. `begun` is an
 * inspection of the take's file that is already under way.
 */
export async function checkTake(project: Project, id: TakeId, begun?: Promise<Inspection>): Promise<Take> {
  const take = getTake(project, id)
  const inspection = await (begun ?? inspectAtOnce(project, takePath(project, take), take.synthetic))
  inTransaction(project.db, () => {
    storeInspection(project, id, inspection)
    checkPace(project, id)
  })
  return getTake(project, id)
}

/** What `checkTake` would find in a file, were it this speaker's take of this text. Nothing is stored. */
export async function forecastCheck(
  project: Project,
  path: string,
  text: string,
  speaker: SpeakerId
): Promise<Forecast> {
  const { measures, spokenSeconds, findings: heard } = await inspectAtOnce(project, path)
  const pace = paceOf(text, spokenSeconds, measures.snrDb)
  const findings = [...heard, ...judgePace(pace, usualPace(project, speaker))]
  return {
    flags: flagsIn(flagMask(findings.map(({ flag }) => flag))),
    findings,
    measures: { ...measures, pace }
  }
}

export function checkPace(project: Pick<Project, 'db'>, id: TakeId): void {
  const { speaker, synthetic, measures } = getTake(project, id)
  setFindings(
    project,
    id,
    ['pace'],
    judgePace(measures?.pace ?? null, usualPace(project, speaker, synthetic))
  )
}

/** The first checksum stays, so that checking again cannot hide a file that has changed. */
export function storeInspection(project: Pick<Project, 'db'>, id: TakeId, inspection: Inspection): void {
  const [take] = getTakes(project, [id])
  if (!take) return
  const { measures, speech, spokenSeconds, checksum, findings } = inspection
  project.db
    .prepare(
      `UPDATE takes SET checks_version = ${checksVersion}, checksum = coalesce(checksum, @checksum),
         speech_start_frame = @startFrame, speech_end_frame = @endFrame, spoken_seconds = @spokenSeconds,
         peak_dbfs = @peakDbfs, loudness_lufs = @loudnessLufs, noise_dbfs = @noiseDbfs, snr_db = @snrDb,
         pitch_hz = @pitchHz, pace = @pace
       WHERE id = @id`
    )
    .run({
      ...measures,
      id,
      checksum,
      spokenSeconds,
      startFrame: speech?.startFrame ?? null,
      endFrame: speech?.endFrame ?? null,
      pace: paceOf(take.text, spokenSeconds, measures.snrDb)
    })
  setFindings(project, id, soundFlags, findings)
}
