import { countOf } from '../format'
import type { TakeId } from './ids'

export interface ImportResult {
  layout: 'redstart' | 'ljspeech' | 'transcripts' | 'audio'
  /** The script that the source's own prompts went to. */
  script: string | null
  addedPrompts: number
  takes: TakeId[]
  /** Files that were takes of their prompt and speaker already. */
  duplicates: number
  /** Those of them that are in the trash, and stay there. */
  trashed: number
  /** Takes whose files were missing or damaged, and have been put back. */
  restored: number
  /** How many of the new takes have a flag. */
  flagged: number
  /** Each names a file that could not be used, and why. */
  refused: string[]
  warnings: string[]
}

export function describeImport({
  takes,
  flagged,
  addedPrompts,
  script,
  duplicates,
  trashed,
  restored,
  refused
}: ImportResult): string[] {
  return [
    addedPrompts > 0 && `Added ${countOf(addedPrompts, 'prompt')} to the script "${script}".`,
    `Imported ${countOf(takes.length, 'take')}${flagged > 0 ? `, ${flagged} flagged` : ''}.`,
    duplicates > 0 && `Passed over ${countOf(duplicates, 'file')} that the project had already.`,
    trashed > 0 && `${countOf(trashed, 'of them is', 'of them are')} in the trash.`,
    restored > 0 && `Put back the audio of ${countOf(restored, 'take')}.`,
    refused.length > 0 && `Could not use ${countOf(refused.length, 'item')}.`
  ].filter((line) => line !== false)
}
