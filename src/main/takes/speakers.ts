import { UserError } from '../../common/failure'
import type { SpeakerId } from '../../common/contracts/ids'
import type { Speaker } from '../../common/contracts/takes'
import { type Cell, columnsCell } from '../project/cells'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { dependentRows, restoreRows, type SavedRow } from '../project/rows'

const maxNameLength = 100

export function listSpeakers({ db }: Pick<Project, 'db'>): Speaker[] {
  return db.prepare<[], Speaker>('SELECT id, name FROM speakers ORDER BY id').all()
}

export function getSpeaker({ db }: Pick<Project, 'db'>, id: SpeakerId): Speaker {
  const speaker = db.prepare<[SpeakerId], Speaker>('SELECT id, name FROM speakers WHERE id = ?').get(id)
  if (!speaker) throw new UserError('no-such-speaker', 'That speaker is no longer in the project.')
  return speaker
}

export function findSpeaker({ db }: Pick<Project, 'db'>, name: string): Speaker | undefined {
  return db.prepare<[string], Speaker>('SELECT id, name FROM speakers WHERE name = ?').get(tidy(name))
}

/** The speaker of that name, or an error that lists those that there are. */
export function speakerNamed(project: Pick<Project, 'db'>, name: string): Speaker {
  const speaker = findSpeaker(project, name)
  if (speaker) return speaker
  const names = listSpeakers(project).map((other) => `"${other.name}"`)
  throw new UserError('no-such-speaker', `There is no speaker "${name}". Choose from ${names.join(', ')}.`)
}

export function addSpeaker(project: Pick<Project, 'db'>, name: string): Speaker {
  return project.db
    .prepare<[string], Speaker>('INSERT INTO speakers (name) VALUES (?) RETURNING id, name')
    .get(freeName(project, name))!
}

export function findOrAddSpeaker(project: Pick<Project, 'db'>, name: string): Speaker {
  return findSpeaker(project, name) ?? addSpeaker(project, name)
}

export function renameSpeaker(project: Pick<Project, 'db'>, id: SpeakerId, name: string): void {
  project.db.prepare('UPDATE speakers SET name = ? WHERE id = ?').run(freeName(project, name, id), id)
}

/** Removes a speaker who has no takes, unless they are the only one. */
export function removeSpeaker(project: Pick<Project, 'db'>, id: SpeakerId): void {
  const { db } = project
  inTransaction(db, () => {
    const { name } = getSpeaker(project, id)
    if (db.prepare('SELECT 1 FROM takes WHERE speaker_id = ?').get(id)) {
      throw new UserError(
        'speaker-has-takes',
        `"${name}" has takes. Move them to another speaker first, or to the trash and empty it.`
      )
    }
    if (listSpeakers(project).length === 1) {
      throw new UserError('last-speaker', 'A project needs one speaker. Rename this one instead.')
    }
    db.prepare('DELETE FROM sessions WHERE speaker_id = ?').run(id)
    db.prepare('DELETE FROM speakers WHERE id = ?').run(id)
  })
}

export function speakerNameCell(project: Pick<Project, 'db'>, id: SpeakerId): Cell<SavedRow> {
  return {
    read: columnsCell(project.db, 'speakers', ['name'], id).read,
    write: ({ name }) => renameSpeaker(project, id, String(name))
  }
}

/** A speaker's row, or null while they are removed. What was removed with them comes back with them. */
export function speakerCell(project: Pick<Project, 'db'>, id: SpeakerId): Cell<SavedRow | null> {
  const { db } = project
  let dependents: Record<string, SavedRow[]> = {}
  return {
    read: () => db.prepare<[SpeakerId], SavedRow>('SELECT * FROM speakers WHERE id = ?').get(id) ?? null,
    write(row) {
      if (row === null) {
        dependents = dependentRows(db, 'speakers', [id])
        return removeSpeaker(project, id)
      }
      restoreRows(db, 'speakers', [{ ...row, name: freeName(project, String(row.name)) }])
      for (const [table, rows] of Object.entries(dependents)) restoreRows(db, table, rows)
    }
  }
}

function tidy(name: string): string {
  return name
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
}

/** The name as it is stored, or an error if no speaker can have it. */
export function validSpeakerName(name: string): string {
  const tidied = tidy(name)
  if (tidied === '' || tidied.length > maxNameLength) {
    throw new UserError('bad-speaker-name', `A speaker needs a name of 1 to ${maxNameLength} characters.`)
  }
  return tidied
}

function freeName(project: Pick<Project, 'db'>, name: string, owner?: SpeakerId): string {
  const other = findSpeaker(project, name)
  if (other && other.id !== owner) {
    throw new UserError('speaker-exists', `There is already a speaker "${other.name}". Choose another name.`)
  }
  return validSpeakerName(name)
}
