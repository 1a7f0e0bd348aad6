import * as fs from 'node:fs'
import { basename, dirname, join, parse } from 'node:path'
import { explain } from '../runtime/errors'
import { safeFileName } from '../runtime/file-names'
import { ensureWritableFolder, isPartialName, partialName } from '../runtime/files'
import type { Job } from '../runtime/job'
import { discard } from '../runtime/patience'
import { walkFolder } from '../runtime/walk'
import { writeZip } from '../text/zip/write'
import { copyDatabase } from './backups'
import { connectToCorpus, isDamage, readingProject, withDatabase } from './database'
import { layout } from './layout'

export interface ArchiveRequest {
  folder: string
  file: string
  /** What is known to be wrong with the project's takes. */
  problems: string[]
}

export interface ArchiveResult {
  /** Another than the one asked for, if that would have put an incomplete backup in the place of an older one. */
  file: string
  /** `database` holds scripts, lexicon and the list of takes, without audio or corpus. */
  holds: 'project' | 'database'
  bytes: number
  /** What the backup lacks. It is complete if there is nothing here. */
  problems: string[]
}

interface Entry {
  name: string
  file: string
}

const withoutCorpus = 'The corpus is damaged, and is left out. Scripts and takes do not depend on it.'
const leftOutFolders: string[] = [layout.backups, layout.exports, layout.capturing]

/** Databases are copied by SQLite. A take still being recorded or imported is not yet part of the project. */
function isLeftOut(name: string): boolean {
  const isWorkingFile = /^((project|corpus)\.sqlite(-\w+)?|[^/]+\.lock|takes\/\.import-[^/]+)$/.test(name)
  return isWorkingFile || leftOutFolders.includes(name) || isPartialName(basename(name))
}

/** Plain files only: a link in a stranger's project must not pull other files into the archive. */
function listFiles(folder: string): Entry[] {
  return [...walkFolder(folder, { skips: ({ name }) => isLeftOut(name) })].flatMap(({ name, path, kind }) =>
    kind.isFile() ? [{ name, file: path }] : []
  )
}

/** Says whether it could. Nothing else in a project depends on the corpus. */
function copyCorpus(folder: string, file: string): boolean {
  try {
    withDatabase(connectToCorpus(folder, { readonly: true }), (corpus) => copyDatabase(corpus, file))
    return true
  } catch (error) {
    if (isDamage(error)) return false
    throw error
  }
}

/** `file` if nothing has that name yet. An older backup, even an incomplete one, may hold what is now missing. */
function nameBeside(file: string): string {
  const { dir, name, ext } = parse(file)
  let free = file
  for (let copy = 1; fs.existsSync(free); copy++)
    free = join(dir, `${name}-incomplete${copy === 1 ? '' : `-${copy}`}${ext}`)
  return free
}

/** Zips a project, even one being recorded into. Takes never change, so files listed after the snapshot include all of its takes. */
export async function writeArchive({ folder, ...asked }: ArchiveRequest, job: Job): Promise<ArchiveResult> {
  const staging = partialName(asked.file)
  const [database, corpus] = [layout.database, layout.corpus].map((name) => ({
    name,
    file: join(staging, name)
  }))
  ensureWritableFolder(dirname(asked.file))
  try {
    fs.mkdirSync(staging)
    readingProject(folder, (db) => copyDatabase(db, database.file))
    const hasCorpus = copyCorpus(folder, corpus.file)
    const problems = hasCorpus ? asked.problems : [...asked.problems, withoutCorpus]
    const file = problems.length > 0 ? nameBeside(asked.file) : asked.file
    const root = safeFileName(basename(folder))
    const entries = [database, ...(hasCorpus ? [corpus] : []), ...listFiles(folder)]
    // A file that is missing by now went with the trash.
    await writeZip(
      file,
      entries.map(({ name, file }) => ({ path: `${root}/${name}`, file })),
      job
    )
    return { file, holds: 'project', bytes: fs.statSync(file).size, problems }
  } catch (error) {
    throw explain(error, asked.file)
  } finally {
    discard(staging)
  }
}

export function writeDatabase({ folder, file }: Omit<ArchiveRequest, 'problems'>): ArchiveResult {
  ensureWritableFolder(dirname(file))
  try {
    readingProject(folder, (db) => copyDatabase(db, file))
    return { file, holds: 'database', bytes: fs.statSync(file).size, problems: [] }
  } catch (error) {
    throw explain(error, file)
  }
}
