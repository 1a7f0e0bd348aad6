import { countOf } from '../format'

// The command line and the window say the same about a check.

export const withoutBackup =
  'Make a new project, move this one’s "takes" folder into it, and check the new project: the takes come back with their prompts.'

export const afterRestoring =
  'Takes made since then are found again, with their prompts. Other changes since then, such as notes and trims, are lost.'

export const corpusDamaged =
  'The corpus is damaged. Scripts and takes do not depend on it. Restoring empties it, so that its text can be added again.'

export function describeVerified({ takes, found }: { takes: number; found: number }): string {
  const again = found > 0 ? ` Found ${countOf(found, 'take')} again that the database did not list.` : ''
  return `The database is sound. Verified ${countOf(takes, 'take')}.${again}`
}

export function unlistedTakes(count: number): string {
  return `The folder holds ${countOf(count, 'take')} that the project does not list, as after an older backup was unzipped over it.`
}

/** `file` is where the backup went, and `asked` where it was to go. */
export function incompleteBackup(file: string, asked: string): string {
  const kept = file === asked ? '' : ` It is saved as "${file}", and the older backup is kept.`
  return `The backup is incomplete.${kept}`
}
