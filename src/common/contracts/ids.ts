import { z } from 'zod'

const rowId = z.number().int().positive()

export const SentenceId = rowId.brand<'SentenceId'>()
export const ScriptId = rowId.brand<'ScriptId'>()
/** A prompt's row. The id that people see, and that names its files, is its `name`. */
export const PromptId = rowId.brand<'PromptId'>()
export const SpeakerId = rowId.brand<'SpeakerId'>()
export const SessionId = rowId.brand<'SessionId'>()
export const TakeId = rowId.brand<'TakeId'>()

export type SentenceId = z.infer<typeof SentenceId>
export type ScriptId = z.infer<typeof ScriptId>
export type PromptId = z.infer<typeof PromptId>
export type SpeakerId = z.infer<typeof SpeakerId>
export type SessionId = z.infer<typeof SessionId>
export type TakeId = z.infer<typeof TakeId>
