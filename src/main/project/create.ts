import { existsSync, readdirSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { UserError } from '../../common/failure'
import { explain } from '../runtime/errors'
import { ensureWritableFolder, isSystemFile } from '../runtime/files'
import { discard, remove, rename } from '../runtime/patience'
import { makeBackup } from './backups'
import { connectToProject, withDatabase } from './database'
import { newUid } from './identity'
import { layout } from './layout'
import { migrate } from './migrations'
import { isProjectFolder, openProject } from './open'
import type { Project } from './project'
import { projectMigrations } from './schema/index'
import { writeSetting } from './settings'

export interface NewProject {
  /** The default is the folder's name. */
  name?: string
  /** A BCP 47 tag, already checked. */
  language: string
}

const defaultSpeakerName = 'default'

function refuseTaken(folder: string): void {
  if (isProjectFolder(folder)) {
    throw new UserError(
      'project-exists',
      `"${folder}" is a project already. Open it, or choose another name.`
    )
  }
  // Hidden files, such as a .git, do not make a folder someone's.
  const visible = readdirSync(folder).filter((name) => !name.startsWith('.') && !isSystemFile(name))
  if (visible.length > 0) {
    throw new UserError('folder-not-empty', `"${folder}" holds other files. Choose a new or empty folder.`)
  }
}

/** Makes a project with one speaker in a new or empty folder. The database appears there only when whole. */
export function createProject(path: string, { name, language }: NewProject): Project {
  const folder = resolve(path)
  const existed = existsSync(folder)
  const staging = join(folder, '.new-project')
  ensureWritableFolder(folder)
  refuseTaken(folder)
  try {
    remove(staging)
    ensureWritableFolder(staging)
    withDatabase(connectToProject(staging, { create: true }), (db) => {
      migrate(db, projectMigrations)
      writeSetting(db, 'uid', newUid())
      writeSetting(db, 'name', name ?? basename(folder))
      writeSetting(db, 'language', language)
      db.prepare('INSERT INTO speakers (name) VALUES (?)').run(defaultSpeakerName)
    })
    rename(join(staging, layout.database), join(folder, layout.database))
  } catch (error) {
    if (!existed) discard(folder)
    throw explain(error, folder)
  } finally {
    discard(staging)
  }
  const project = openProject(folder, { exclusive: true })
  makeBackup(project.folder, project.db)
  return project
}
