import { existsSync } from 'node:fs'
import { UserError } from '../../common/failure'
import type { ScriptId } from '../../common/contracts/ids'
import type { Project } from '../project/project'
import { isInside, writeAtomically } from '../runtime/files'
import { formatLines } from '../text/format-lines'
import { listPrompts } from './store'

/** Writes `<id> <text>` lines, without the unwanted, and returns how many. */
export function saveScript(project: Project, script: ScriptId, file: string): number {
  if (isInside(project.folder, file) && existsSync(file) && /\.(wav|lock|sqlite)(-wal|-shm)?$/i.test(file)) {
    throw new UserError(
      'file-unusable',
      `"${file}" is part of the project. Save the script under another name.`
    )
  }
  const prompts = listPrompts(project, script).filter(({ unwanted }) => !unwanted)
  writeAtomically(
    file,
    formatLines(prompts, ({ name, text }) => `${name.replaceAll(' ', '_')} ${text}`)
  )
  return prompts.length
}
