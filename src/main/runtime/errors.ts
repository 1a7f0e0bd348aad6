import { type Failure, type Outcome, UserError } from '../../common/failure'
import { logFault } from './faults'

const noRoom = 'the disk is full. Free some space and try again.'
const noAccess = 'permission was denied. Choose another place, or change its permissions.'

/** What each system error code means to the person who chose the file. */
const causes: Record<string, string> = {
  ENOENT: 'it does not exist. Check the name and try again.',
  EACCES: noAccess,
  EPERM: noAccess,
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: noRoom,
  EDQUOT: noRoom,
  EFBIG: 'the disk takes no file that large. Free some space or choose another disk.',
  EISDIR: 'it is a folder. Choose a file.',
  ENOTDIR: 'part of that path is a file, not a folder. Choose another place.',
  EEXIST: 'something of that name is already there. Choose another name.',
  ENOTEMPTY: 'the folder is not empty. Choose another folder.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  ELOOP: 'its links lead in a circle. Choose another place.',
  EBUSY: 'it is in use by another program. Close that program and try again.',
  EIO: 'the disk reported a fault. Check the disk or its cable.'
}

const damaged = 'The project database is damaged. Run "bluethroat check" on the project to restore it.'
const databaseFailures: Record<string, Failure> = {
  SQLITE_FULL: { code: 'disk-full', message: `The project could not be saved: ${noRoom}` },
  SQLITE_BUSY: {
    code: 'project-busy',
    message: 'The project is busy with other work. Try again when it ends.'
  },
  SQLITE_READONLY: {
    code: 'read-only',
    message: 'The project is read-only. Copy it to a folder of your own.'
  },
  SQLITE_IOERR: { code: 'disk-fault', message: 'The project could not be read or saved. Check its disk.' },
  SQLITE_CORRUPT: { code: 'project-damaged', message: damaged },
  SQLITE_NOTADB: { code: 'project-damaged', message: damaged }
}

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code
  return typeof code === 'string' ? code : undefined
}

/**
 * Words a file system or SQLite error for the user, naming `path` or else the path in the error.
 * Any other error is returned as it is.
 */
export function explain(error: unknown, path?: string): unknown {
  const code = errorCode(error)
  if (error instanceof UserError || code === undefined) return error
  const database = databaseFailures[code.split('_').slice(0, 2).join('_')]
  if (database) return new UserError(database.code, database.message)
  if (!(code in causes)) return error
  const name = path ?? (error as NodeJS.ErrnoException).path
  const subject = name === undefined ? 'A file cannot be used' : `Cannot use "${name}"`
  return new UserError(causes[code] === noRoom ? 'disk-full' : 'file-unusable', `${subject}: ${causes[code]}`)
}

/** An error as the user is told of it. A bug goes to the log as well, with its stack. */
export function toFailure(error: unknown, path?: string): Failure {
  const known = explain(error, path)
  if (known instanceof UserError) return { code: known.code, message: known.message }
  logFault('Fault', error)
  const detail = error instanceof Error ? error.message : String(error)
  return { code: 'internal', message: `Bluethroat met a fault of its own (${detail}). Please report it.` }
}

export async function outcomeOf<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    return { ok: false, failure: toFailure(error) }
  }
}
