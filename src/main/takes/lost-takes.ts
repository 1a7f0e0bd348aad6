import { existsSync } from 'node:fs'
import type { PromptId, ScriptId, SpeakerId, TakeId } from '../../common/contracts/ids'
import { readWavHeader } from '../audio/wav/header'
import { inTransaction } from '../project/database'
import { rowWithUid } from '../project/identity'
import type { Project } from '../project/project'
import { inSlices } from '../project/slices'
import { toFailure } from '../runtime/errors'
import { walkFolder } from '../runtime/walk'
import { addPrompts, createScript, findPrompt, scriptIdNamed } from '../script/store'
import { takePath, takesFolder } from './files'
import { type JournalEntry, readJournalEntries } from './journal'
import { findOrStartSession } from './sessions'
import { addSpeaker, findSpeaker, listSpeakers } from './speakers'
import { addTakes, type NewTake, takeOfFile } from './store'

export interface LostTakes {
  found: TakeId[]
  /** Audio among the takes that neither the database nor the journal knows. It is left where it is. */
  strays: string[]
  problems: string[]
}

/** Each take may need its prompt made again, and its file read. */
export const takesInSlice = 20

/** The audio files in the speakers' folders that no row names. */
function unlistedFiles(project: Project): Set<string> {
  const root = project.path(takesFolder)
  const files = new Set<string>()
  for (const { name, depth, kind } of existsSync(root) ? walkFolder(root, { maxDepth: 1 }) : []) {
    const isStaged = name.startsWith('.')
    if (depth === 1 && kind.isFile() && name.endsWith('.wav') && !isStaged)
      files.add(`${takesFolder}/${name}`.normalize('NFC'))
  }
  for (const file of project.db.prepare<[], string>('SELECT file FROM takes').pluck().all())
    files.delete(file)
  return files
}

const nameKey = (id: number, name: string): string => `${id} ${name}`

/** A line of format 1 has no identities. There, a speaker who was renamed after the backup is known by an earlier name. */
function speakerFor(project: Project, entry: JournalEntry, namesUsed: Set<string>): SpeakerId {
  return rowWithUid(project.db, 'speakers', entry.uids?.speaker, () => {
    const speaker =
      findSpeaker(project, entry.speaker) ??
      listSpeakers(project).find(
        ({ id, name }) => id === entry.speakerId && namesUsed.has(nameKey(id, name))
      ) ??
      addSpeaker(project, entry.speaker)
    return speaker.id
  })
}

function scriptFor(project: Project, { script, uids }: JournalEntry): ScriptId {
  return rowWithUid(
    project.db,
    'scripts',
    uids?.script,
    () => scriptIdNamed(project, script) ?? createScript(project, script).id
  )
}

function promptFor(project: Project, entry: JournalEntry): PromptId {
  const { prompt: name, text, spokenForm, uids } = entry
  return rowWithUid(project.db, 'prompts', uids?.prompt, () => {
    const script = scriptFor(project, entry)
    return (findPrompt(project, script, name) ?? addPrompts(project, script, [{ name, text, spokenForm }])[0])
      .id
  })
}

function shapeOf(path: string): Pick<NewTake, 'rateHz' | 'channels' | 'frames'> {
  const { rateHz, channelCount: channels, frames } = readWavHeader(path)
  return { rateHz, channels, frames }
}

function describe(project: Project, entry: JournalEntry, namesUsed: Set<string>): NewTake {
  const path = takePath(project, entry)
  const audio = entry.audio ?? shapeOf(path)
  const speaker = speakerFor(project, entry, namesUsed)
  const session = rowWithUid(
    project.db,
    'sessions',
    entry.uids?.session,
    () => findOrStartSession(project, { speaker, ...entry.session }).id
  )
  return { ...entry, prompt: promptFor(project, entry), session, ...audio }
}

/**
 * Puts back the takes whose files are there but whose rows are not: those made since a restored backup, and
 * those of an import that was killed just before its commit.
 */
export async function findLostTakes(project: Project): Promise<LostTakes> {
  const unlisted = unlistedFiles(project)
  const lost: LostTakes = { found: [], strays: [], problems: [] }
  const journal = unlisted.size > 0 && !project.obstacle ? await readJournalEntries(project) : []
  const namesUsed = new Set(journal.map(({ speakerId, speaker }) => nameKey(speakerId, speaker)))
  // A later line says whose take it is now. The first says what its file held.
  const latest = new Map<string, JournalEntry>()
  for (const entry of journal)
    latest.set(entry.file, { ...entry, audio: latest.get(entry.file)?.audio ?? entry.audio })
  const putBack = (entries: JournalEntry[]): void => {
    const takes: NewTake[] = []
    for (const entry of entries.filter(({ file }) => takeOfFile(project, file) === undefined)) {
      try {
        takes.push(inTransaction(project.db, () => describe(project, entry, namesUsed)))
      } catch (error) {
        lost.problems.push(toFailure(error).message)
      }
    }
    lost.found.push(...addTakes(project, takes))
  }
  const entries = [...latest.values()].filter(({ file }) => unlisted.delete(file))
  await inSlices(project, entries, (slice) => inTransaction(project.db, () => putBack(slice)), takesInSlice)
  return { ...lost, strays: [...unlisted] }
}
