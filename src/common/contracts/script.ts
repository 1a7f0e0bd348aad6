import type { PromptId, ScriptId } from './ids'
import type { SpokenForm } from './spoken-form'

export interface Script {
  id: ScriptId
  name: string
  description: string
  /** Its size: the number of wanted prompts. */
  wanted: number
  unwanted: number
}

export interface RemovedScript {
  /** For `script.undoRemoval`. */
  removal: number
  id: ScriptId
  name: string
  prompts: number
}

export interface Prompt {
  id: PromptId
  script: ScriptId
  /** The id that people see, and that names its files. */
  name: string
  text: string
  spokenForm: SpokenForm
  /** Such as "whisper". Empty for the speaker's ordinary way of reading. */
  style: string
  /** How the speaker is to read it. */
  direction: string
  /** Where the sentence came from, for attribution. */
  source: string | null
  transcription: string | null
  /** A supplied spoken prompt, relative to the project. */
  spokenFile: string | null
  unwanted: boolean
}

export const maxPromptLength = 5000
export const maxNameLength = 200
