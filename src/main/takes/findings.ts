import { faultMask, type Flag, flagMask } from '../../common/contracts/flags'
import type { TakeId } from '../../common/contracts/ids'
import {
  faultsAmong,
  type Finding,
  type FrameSpan,
  type Measures,
  type WordsState
} from '../../common/contracts/takes'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { refreshBest } from './best'
import { parseFindings } from './rows'

type Store = Pick<Project, 'db'>

/** What the check of a take's sound measured. */
export interface Measured {
  version: number
  /** The `stamp` of the input that it was measured on. */
  input: string
  checksum: string
  measures: Measures
  speech: FrameSpan | null
  spokenSeconds: number | null
}

interface Stored {
  flags: number
  faults: number
  captured: number
  findings: string
  startFrame: number
  endFrame: number
}

/** The recorder's flags, without those whose places have all been trimmed off. */
function capturedFlags({ captured, startFrame, endFrame }: Stored, findings: Finding[]): number {
  const trimmedOff = findings.filter(
    ({ byRecorder, spans }) =>
      byRecorder && spans?.every((span) => span.endFrame <= startFrame || span.startFrame >= endFrame)
  )
  return captured & ~flagMask(trimmedOff.map(({ flag }) => flag))
}

/**
 * Replaces the verdict on the `judged` flags: those with a finding are set, and the others are cleared. The
 * recorder's own flags and findings stay. Nothing is written if nothing changes.
 */
export function setFindings(store: Store, take: TakeId, judged: readonly Flag[], findings: Finding[]): void {
  const { db } = store
  inTransaction(db, () => {
    const row = db
      .prepare<[TakeId], Stored>(
        `SELECT flags, faults, capture_flags AS captured, findings,
           coalesce(trim_start_frame, 0) AS startFrame, coalesce(trim_end_frame, frames) AS endFrame
         FROM takes WHERE id = ?`
      )
      .get(take)
    if (!row) return
    const kept = parseFindings(row.findings).filter(
      ({ flag, byRecorder }) => byRecorder || !judged.includes(flag)
    )
    const others = ~flagMask(judged)
    const captured = capturedFlags(row, kept)
    const next = {
      flags: (row.flags & others) | flagMask(findings.map(({ flag }) => flag)) | captured,
      faults: (row.faults & others) | flagMask(faultsAmong(findings)) | (captured & faultMask),
      findings: JSON.stringify([...kept, ...findings])
    }
    if (next.flags === row.flags && next.faults === row.faults && next.findings === row.findings) return
    db.prepare(
      'UPDATE takes SET flags = @flags, faults = @faults, findings = @findings WHERE id = @take'
    ).run({
      ...next,
      take
    })
    refreshBest(store, [take])
  })
}

/** Adds the evidence for flags that a take was stored with. */
export function addRecorderFindings(store: Store, take: TakeId, findings: Finding[]): void {
  setFindings(
    store,
    take,
    [],
    findings.map((finding) => ({ ...finding, byRecorder: true }))
  )
}

/** Sets one flag with its evidence, or with null clears it. */
export function setFlag(
  store: Store,
  take: TakeId,
  flag: Flag,
  evidence: Omit<Finding, 'flag'> | null
): void {
  setFindings(store, take, [flag], evidence ? [{ flag, ...evidence }] : [])
}

/** `doubt` is the severity of the worst doubt, by which misread takes are sorted. */
export function setWordsState({ db }: Store, take: TakeId, words: WordsState, doubt = 0): void {
  db.prepare(
    'UPDATE takes SET words = @words, doubt = @doubt WHERE id = @take AND (words, doubt) <> (@words, @doubt)'
  ).run({ take, words, doubt })
}

/**
 * The first checksum stays, so that checking again cannot hide a file that has changed. A verdict on the words of
 * another input is dropped.
 */
export function setMeasured(store: Store, take: TakeId, { measures, speech, ...rest }: Measured): void {
  const before = store.db.prepare('SELECT checked_input FROM takes WHERE id = ?').pluck().get(take)
  if (before !== rest.input) {
    setWordsState(store, take, 'unchecked')
    setFlag(store, take, 'misread', null)
  }
  store.db
    .prepare(
      `UPDATE takes SET checks_version = @version, checked_input = @input, checksum = coalesce(checksum, @checksum),
         speech_start_frame = @startFrame, speech_end_frame = @endFrame, spoken_seconds = @spokenSeconds,
         peak_dbfs = @peakDbfs, loudness_lufs = @loudnessLufs, noise_dbfs = @noiseDbfs, snr_db = @snrDb,
         pitch_hz = @pitchHz, pace = @pace
       WHERE id = @take`
    )
    .run({
      ...measures,
      ...rest,
      take,
      startFrame: speech?.startFrame ?? null,
      endFrame: speech?.endFrame ?? null
    })
}
