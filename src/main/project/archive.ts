import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { UserError } from '../../common/failure'
import { explain } from '../runtime/errors'
import { safeFileName } from '../runtime/file-names'
import { ensureWritableFolder, isInside, partialName, syncFile } from '../runtime/files'
import type { Job } from '../runtime/job'
import { walkFolder } from '../runtime/walk'
import { writeZip } from '../text/zip/write'
import { copyDatabase } from './backups'
import { connectToCorpus, connectToProject, withDatabase } from './database'
import { layout } from './layout'

export interface ArchiveResult {
  file: string
  /** `database` holds scripts, lexicon and the list of takes, without audio or corpus. */
  holds: 'project' | 'database'
  bytes: number
}

interface Entry {
  name: string
  file: string
}

const databases = [
  { name: layout.database, connect: connectToProject },
  { name: layout.corpus, connect: connectToCorpus }
]

/** Databases are copied by SQLite. A take still being recorded is not yet part of the project. */
function isLeftOut(name: string): boolean {
  const folders: string[] = [layout.backups, layout.exports, layout.capturing]
  return folders.includes(name) || /\.(sqlite(-\w+)?|lock|partial)$/.test(name)
}

/** Plain files only: a link in a stranger's project must not pull other files into the archive. */
function listFiles(folder: string): Entry[] {
  return [...walkFolder(folder, { skips: ({ name }) => isLeftOut(name) })].flatMap(({ name, path, kind }) =>
    kind.isFile() ? [{ name, file: path }] : []
  )
}

function snapshot(folder: string, { name, connect }: (typeof databases)[number], file: string): Entry {
  withDatabase(connect(folder, { readonly: true }), (db) => copyDatabase(db, file))
  return { name, file }
}

/**
 * Copies a project, even one being recorded into: to a zip of all of it, or, for a name that ends in `.sqlite`
 * or `.db`, to the database alone. Takes never change, so files listed after the snapshot include all of its takes.
 */
export async function writeArchive(
  { folder, file }: { folder: string; file: string },
  job: Job
): Promise<ArchiveResult> {
  if (isInside(folder, file) && !isInside(join(folder, layout.exports), file)) {
    throw new UserError(
      'backup-in-project',
      `"${file}" is inside the project. Put the backup somewhere else.`
    )
  }
  const holds = /\.(sqlite3?|db)$/i.test(file) ? 'database' : 'project'
  const workshop = partialName(file)
  ensureWritableFolder(dirname(file))
  try {
    fs.mkdirSync(workshop)
    const database = snapshot(folder, databases[0], join(workshop, layout.database))
    if (holds === 'project') {
      const corpus = snapshot(folder, databases[1], join(workshop, layout.corpus))
      const root = safeFileName(basename(folder))
      const entries = [database, corpus, ...listFiles(folder)]
      // A file that is missing by now went with the trash.
      await writeZip(
        file,
        entries.map(({ name, file }) => ({ path: `${root}/${name}`, file })),
        job
      )
    } else {
      syncFile(database.file)
      fs.renameSync(database.file, file)
    }
    return { file, holds, bytes: fs.statSync(file).size }
  } catch (error) {
    throw explain(error, file)
  } finally {
    fs.rmSync(workshop, { recursive: true, force: true })
  }
}
