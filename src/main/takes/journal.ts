import * as fs from 'node:fs'
import { dirname } from 'node:path'
import { z } from 'zod'
import { flagNames } from '../../common/contracts/flags'
import { SpokenForm } from '../../common/contracts/spoken-form'
import { parseJson } from '../../common/json'
import { pathInProject } from '../project/database'
import { derivedUid, Uid } from '../project/identity'
import { layout } from '../project/layout'
import type { Project } from '../project/project'
import { explain } from '../runtime/errors'
import { syncFolder } from '../runtime/files'
import { makeDurableFolder, takePath } from './files'

/** All that is needed to put a take back into a database that has never heard of it. */
const JournalEntry = z
  .object({
    file: z.string(),
    script: z.string(),
    prompt: z.string(),
    text: z.string(),
    speaker: z.string(),
    speakerId: z.number().int(),
    session: z.object({ startedAt: z.number().int(), device: z.string() }),
    recordedAt: z.number().int(),
    synthetic: z.boolean(),
    flags: z.array(z.enum(flagNames)),
    // Lines of format 1 end here.
    uid: Uid.optional(),
    /** What the file held, so that one which has been changed since is not found again as this take. */
    audio: z
      .object({ rateHz: z.int(), channels: z.int(), frames: z.int(), checksum: z.string().optional() })
      .optional(),
    rankedAt: z.int().optional(),
    /** The identities of what it belongs to. */
    uids: z.object({ script: Uid, prompt: Uid, speaker: Uid, session: Uid }).optional(),
    spokenForm: SpokenForm.default([]),
    draft: z.boolean().default(false),
    excerpt: z.object({ name: z.string(), checksum: z.string(), startFrame: z.int().min(0) }).optional()
  })
  .transform((entry) => ({ ...entry, uid: entry.uid ?? uidInFirstFormat(entry) }))

/** The identity that the migration gives a take. */
function uidInFirstFormat({ file, recordedAt }: { file: string; recordedAt: number }): Uid {
  return derivedUid('takes', file, recordedAt, 1)
}

/** A take that was deleted for good, so that an older database does not miss it. */
const Deletion = z.object({ deleted: z.string() })

export type JournalEntry = z.infer<typeof JournalEntry>
const Line = JournalEntry.or(Deletion)
type Line = z.infer<typeof Line>

export interface Journal {
  /** Oldest first. */
  entries: JournalEntry[]
  deleted: Set<string>
}

/** Adds a line for each entry, and returns once they are on the disk. */
export function appendToJournal(project: Pick<Project, 'folder'>, entries: Line[]): void {
  const path = takePath(project, { file: layout.journal })
  makeDurableFolder(dirname(path))
  // The line break comes first, so that a line torn by a crash cannot spoil the next one.
  const text = entries.map((entry) => `\n${JSON.stringify(entry)}`).join('')
  const isNew = !fs.existsSync(path)
  try {
    const descriptor = fs.openSync(path, 'a')
    try {
      fs.writeFileSync(descriptor, text)
      fs.fsyncSync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
    if (isNew) syncFolder(dirname(path))
  } catch (error) {
    throw explain(error, path)
  }
  appendToCopy(project.folder, text)
}

function appendToCopy(folder: string, text: string): void {
  try {
    fs.appendFileSync(pathInProject(folder, layout.journalCopy), text)
  } catch {
    // Without the copy, a take that an unzipped backup has pushed out of the journal is still known by its name.
  }
}

function parseLine(line: string): Line | undefined {
  return parseJson(line, Line)
}

/** Damaged lines are passed over. */
export function parseJournal(text: string): Journal {
  const lines = text.split('\n').flatMap((line) => parseLine(line) ?? [])
  return {
    entries: lines.filter((line) => 'file' in line),
    deleted: new Set(lines.flatMap((line) => ('deleted' in line ? line.deleted : [])))
  }
}

/** The journal's copy comes last, since it has the newer lines if a backup has been unzipped over the project. */
function journalPaths(folder: string): string[] {
  return [layout.journal, layout.journalCopy]
    .map((name) => pathInProject(folder, name))
    .filter((path) => fs.existsSync(path))
}

export function readJournal({ folder }: Pick<Project, 'folder'>): Journal {
  return parseJournal(
    journalPaths(folder)
      .map((path) => fs.readFileSync(path, 'utf8'))
      .join('\n')
  )
}

/** The entries, oldest first, read in pieces so that a long journal does not hold the thread. */
export async function readJournalEntries({ folder }: Pick<Project, 'folder'>): Promise<JournalEntry[]> {
  const entries: JournalEntry[] = []
  for (const path of journalPaths(folder)) {
    let unfinished = ''
    for await (const piece of fs.createReadStream(path, 'utf8')) {
      const text = unfinished + (piece as string)
      const end = text.lastIndexOf('\n') + 1
      entries.push(...parseJournal(text.slice(0, end)).entries)
      unfinished = text.slice(end)
    }
    entries.push(...parseJournal(unfinished).entries)
  }
  return entries
}
