import { z } from 'zod'
import { flagMask, flagNames, flagsIn, severities } from '../../common/contracts/flags'
import type { PromptId, ScriptId, SessionId, SpeakerId, TakeId } from '../../common/contracts/ids'
import { parseSpokenForm } from '../../common/contracts/spoken-form'
import type { Finding, FrameSpan, Take, WordsState } from '../../common/contracts/takes'

/** SQL for the mask of a take's flags that the user has not dismissed. */
export const activeFlags = '(takes.flags & ~takes.dismissed)'

/** SQL for the mask of those of them that make it unfit. */
export const activeFaults = '(takes.faults & ~takes.dismissed)'

/** SQL for a text that stands for what is judged of a take: its kept audio, its spoken form and its text. */
export const inputStamp = `(coalesce(takes.trim_start_frame || '-' || takes.trim_end_frame, '') || takes.spoken_form || takes.text)`

/** SQL for a take's `WordsState`. */
export const wordsState = `(CASE
  WHEN takes.checked_input <> ${inputStamp} THEN 'unchecked'
  WHEN ${activeFaults} & ${flagMask(['misread', 'silent'])} THEN 'wrong'
  WHEN takes.words = 'wrong' THEN 'right'
  ELSE takes.words END)`

export const selectTakes = `
  SELECT takes.*, prompts.name AS prompt_name, prompts.script_id, prompts.unwanted, speakers.name AS speaker_name,
    ${wordsState} AS words_state, (SELECT heard FROM hearings WHERE take_id = takes.id AND input = ${inputStamp}) AS heard
  FROM takes
  JOIN prompts ON prompts.id = takes.prompt_id
  JOIN speakers ON speakers.id = takes.speaker_id`

export const inScriptOrder = 'prompts.script_id, prompts.position, takes.speaker_id, takes.number'

export interface TakeRow {
  id: TakeId
  prompt_id: PromptId
  prompt_name: string
  script_id: ScriptId
  unwanted: number
  speaker_id: SpeakerId
  speaker_name: string
  session_id: SessionId
  number: number
  file: string
  checksum: string | null
  text: string
  spoken_form: string
  draft: number
  recording_name: string | null
  recording_checksum: string
  recording_start_frame: number
  recorded_at: number
  rate_hz: number
  channels: number
  frames: number
  synthetic: number
  trim_start_frame: number | null
  trim_end_frame: number | null
  trim_origin: 'user' | 'repair' | null
  note: string
  trashed_at: number | null
  chosen: number
  dismissed: number
  checks_version: number
  flags: number
  faults: number
  words_state: WordsState
  heard: string | null
  findings: string
  speech_start_frame: number | null
  speech_end_frame: number | null
  peak_dbfs: number | null
  loudness_lufs: number | null
  noise_dbfs: number | null
  snr_db: number | null
  pitch_hz: number | null
  pace: number | null
  best: number
}

const Findings = z.array(
  z.object({
    flag: z.enum(flagNames),
    detail: z.string(),
    severity: z.enum(severities).optional(),
    heard: z.string().optional(),
    byRecorder: z.boolean().optional(),
    spans: z.array(z.object({ startFrame: z.number(), endFrame: z.number() })).optional()
  })
)

/** Evidence that cannot be read is dropped, rather than keeping a take from being listed. */
export function parseFindings(json: string): Finding[] {
  try {
    return json === '[]' ? [] : Findings.parse(JSON.parse(json))
  } catch {
    return []
  }
}

function spanOf(startFrame: number | null, endFrame: number | null): FrameSpan | null {
  return startFrame === null || endFrame === null ? null : { startFrame, endFrame }
}

export function toTake(row: TakeRow): Take {
  const measures = {
    peakDbfs: row.peak_dbfs,
    loudnessLufs: row.loudness_lufs,
    noiseDbfs: row.noise_dbfs,
    snrDb: row.snr_db,
    pitchHz: row.pitch_hz,
    pace: row.pace
  }
  return {
    id: row.id,
    prompt: row.prompt_id,
    promptName: row.prompt_name,
    script: row.script_id,
    unwanted: row.unwanted === 1,
    speaker: row.speaker_id,
    speakerName: row.speaker_name,
    session: row.session_id,
    number: row.number,
    file: row.file,
    checksum: row.checksum,
    text: row.text,
    spokenForm: parseSpokenForm(row.spoken_form),
    draft: row.draft === 1,
    excerpt:
      row.recording_name === null
        ? null
        : {
            name: row.recording_name,
            checksum: row.recording_checksum,
            startFrame: row.recording_start_frame
          },
    recordedAt: row.recorded_at,
    rateHz: row.rate_hz,
    channels: row.channels,
    frames: row.frames,
    synthetic: row.synthetic === 1,
    trim: spanOf(row.trim_start_frame, row.trim_end_frame),
    repaired: row.trim_origin === 'repair' && row.trim_start_frame !== null,
    speech: spanOf(row.speech_start_frame, row.speech_end_frame),
    note: row.note,
    trashed: row.trashed_at !== null,
    best: row.best === 1,
    chosen: row.chosen === 1 && row.best === 1,
    flags: flagsIn(row.flags & ~row.dismissed),
    faults: flagsIn(row.faults & ~row.dismissed),
    dismissed: flagsIn(row.flags & row.dismissed),
    words: row.words_state,
    heard: row.heard,
    findings: parseFindings(row.findings),
    measures: row.checks_version > 0 ? measures : null
  }
}
