import { existsSync } from 'node:fs'
import type { PromptId, SpeakerId, TakeId } from '../../common/contracts/ids'
import { readWavHeader } from '../audio/wav/header'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import { walkFolder } from '../runtime/walk'
import { addPrompts, createScript, findPrompt, findScript } from '../script/store'
import { takePath, takesFolder } from './files'
import { type JournalEntry, readJournal } from './journal'
import { findOrStartSession } from './sessions'
import { addSpeaker, findSpeaker, listSpeakers } from './speakers'
import { addTakes, type NewTake, takeOfFile } from './store'

export interface LostTakes {
  found: TakeId[]
  /** Audio among the takes that neither the database nor the journal knows. It is left where it is. */
  strays: string[]
  problems: string[]
}

/** The audio files in the speakers' folders that no row names. */
function unlistedFiles(project: Project): Set<string> {
  const root = project.path(takesFolder)
  const files = new Set<string>()
  for (const { name, depth, kind } of existsSync(root) ? walkFolder(root, { maxDepth: 1 }) : []) {
    if (depth === 1 && kind.isFile() && name.endsWith('.wav'))
      files.add(`${takesFolder}/${name}`.normalize('NFC'))
  }
  for (const file of project.db.prepare<[], string>('SELECT file FROM takes').pluck().all())
    files.delete(file)
  return files
}

/** A speaker who was renamed after the backup is still the same row, and is known by an earlier name. */
function speakerFor(project: Project, entry: JournalEntry, journal: JournalEntry[]): SpeakerId {
  const named = findSpeaker(project, entry.speaker)
  if (named) return named.id
  const sameRow = listSpeakers(project).find(({ id }) => id === entry.speakerId)
  const isRenamed =
    sameRow && journal.some(({ speakerId, speaker }) => speakerId === sameRow.id && speaker === sameRow.name)
  return isRenamed ? sameRow.id : addSpeaker(project, entry.speaker).id
}

function promptFor(project: Project, entry: JournalEntry): PromptId {
  const script = findScript(project, entry.script) ?? createScript(project, entry.script)
  const known = findPrompt(project, script.id, entry.prompt)
  return (known ?? addPrompts(project, script.id, [{ name: entry.prompt, text: entry.text }])[0]).id
}

function describe(project: Project, entry: JournalEntry, journal: JournalEntry[]): NewTake {
  const { rateHz, channelCount, frames } = readWavHeader(takePath(project, entry))
  const speaker = speakerFor(project, entry, journal)
  const session = findOrStartSession(project, { speaker, ...entry.session }).id
  return { ...entry, prompt: promptFor(project, entry), session, rateHz, channels: channelCount, frames }
}

/**
 * Puts back the takes whose files are there but whose rows are not: those made since a restored backup, and
 * those of an import that was killed just before its commit.
 */
export function findLostTakes(project: Project): LostTakes {
  const unlisted = unlistedFiles(project)
  const lost: LostTakes = { found: [], strays: [], problems: [] }
  if (unlisted.size === 0) return lost
  const journal = readJournal(project).entries
  const latest = new Map(journal.map((entry) => [entry.file, entry]))
  inTransaction(project.db, () => {
    const takes: NewTake[] = []
    for (const entry of latest.values()) {
      if (!unlisted.delete(entry.file) || takeOfFile(project, entry.file) !== undefined) continue
      try {
        takes.push(inTransaction(project.db, () => describe(project, entry, journal)))
      } catch (error) {
        lost.problems.push(toFailure(error).message)
      }
    }
    lost.found = addTakes(project, takes)
  })
  return { ...lost, strays: [...unlisted] }
}
