import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { Readable, Transform } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { ZipFile } from 'yazl'
import { UserError } from '../../common/failure'
import { explain } from '../runtime/errors'
import { safeFileName } from '../runtime/file-names'
import { ensureWritableFolder, isInside, partialName, syncFile } from '../runtime/files'
import type { Job } from '../runtime/job'
import { walkFolder } from '../runtime/walk'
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
  bytes: number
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
  return [...walkFolder(folder, { skips: ({ name }) => isLeftOut(name) })].flatMap(({ name, path, kind }) => {
    const bytes = kind.isFile() ? fs.statSync(path, { throwIfNoEntry: false })?.size : undefined
    return bytes === undefined ? [] : [{ name, file: path, bytes }]
  })
}

function snapshot(folder: string, { name, connect }: (typeof databases)[number], file: string): Entry {
  withDatabase(connect(folder, { readonly: true }), (db) => copyDatabase(db, file))
  return { name, file, bytes: fs.statSync(file).size }
}

/** The trash may have been emptied since the files were listed. */
async function* contentOf(file: string): AsyncGenerator<Buffer> {
  if (fs.existsSync(file)) yield* fs.createReadStream(file)
}

async function writeZip(entries: Entry[], root: string, file: string, job: Job): Promise<void> {
  const zip = new ZipFile()
  for (const entry of entries) {
    zip.addReadStreamLazy(`${root}/${entry.name}`, { compress: !entry.name.endsWith('.wav') }, (give) =>
      give(null, Readable.from(contentOf(entry.file), { objectMode: false }).on('error', fail))
    )
  }
  zip.end()
  const total = entries.reduce((sum, entry) => sum + entry.bytes, 0)
  let done = 0
  const watch = new Transform({
    transform(chunk: Buffer, _encoding, next) {
      try {
        job.throwIfCancelled()
        job.progress({ done: Math.min((done += chunk.length), total), total })
        next(null, chunk)
      } catch (error) {
        next(error as Error)
      }
    }
  })
  function fail(error: Error): void {
    watch.destroy(error)
  }
  zip.on('error', fail)
  await pipeline(zip.outputStream, watch, fs.createWriteStream(file))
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
    let result = snapshot(folder, databases[0], join(workshop, layout.database))
    if (holds === 'project') {
      const entries = [
        result,
        snapshot(folder, databases[1], join(workshop, layout.corpus)),
        ...listFiles(folder)
      ]
      result = { ...result, file: join(workshop, 'project.zip') }
      await writeZip(entries, safeFileName(basename(folder)), result.file, job)
    }
    syncFile(result.file)
    fs.renameSync(result.file, file)
    return { file, holds, bytes: fs.statSync(file).size }
  } catch (error) {
    throw explain(error, file)
  } finally {
    fs.rmSync(workshop, { recursive: true, force: true })
  }
}
