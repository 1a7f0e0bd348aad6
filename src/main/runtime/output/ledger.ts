import { lstatSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileStamp } from '../cache-key'
import { walkFolder } from '../walk'

/** A hidden file in an output folder, with a line of JSON for each file that Bluethroat wrote there. */
export const ledgerName = '.bluethroat-files'

export interface KindRules {
  /** What users call it. */
  title: string
  /** Whether a run stands for the whole output, so that the files that it no longer has are removed. */
  replacesAll: boolean
  /** For a kind that shares its folder with nothing else: the code of that refusal. */
  exclusive?: string
  /** The hidden file by which release 0.1 knew such a folder, and the files that it wrote without listing them. */
  firstRelease?: { mark: string; unlisted?: string[] }
}

const rules = {
  export: { title: 'export', replacesAll: true },
  convert: { title: 'conversion', replacesAll: false },
  'language-pack': { title: 'language pack', replacesAll: false },
  voice: {
    title: 'voice',
    replacesAll: true,
    exclusive: 'folder-in-use',
    firstRelease: { mark: '.bluethroat-voice', unlisted: ['voice.json', 'language.json', 'language.rules'] }
  },
  hts: {
    title: 'set of HTS data',
    replacesAll: true,
    exclusive: 'folder-in-use',
    firstRelease: { mark: '.bluethroat-hts' }
  },
  'unit-labels': {
    title: 'set of unit labels',
    replacesAll: false,
    exclusive: 'folder-not-empty',
    firstRelease: { mark: '.unit-labels' }
  }
} satisfies Record<string, KindRules>

export type OutputKind = keyof typeof rules
export const outputKinds: Record<OutputKind, KindRules> = rules

/** How a file was made. */
export interface Making {
  /** Changes with whatever it is made from, so that it is made only once. */
  key?: string
  /** The recording that it was made from, as its writer names it. */
  source?: string
  /** What was measured on the way. It is read back unchecked. */
  clip?: unknown
}

export interface LedgerEntry extends Making {
  /** Relative to the folder, with forward slashes. */
  path: string
  by: OutputKind
  /** Empty where it is not known. */
  sha1: string
  /** Its `fileStamp`, which spares reading it. A copy has another, and is known by its hash. */
  stamp?: string
}

export interface ProjectName {
  uid: string
  name: string
}

export interface Ledger {
  /** Whose takes the output was made from. Release 0.1 did not say. */
  project?: ProjectName
  /** Release 0.1 may have left several for one path, if it was killed. */
  entries: LedgerEntry[]
  /** Whether the folder has been written to by this kind, even if it is no longer known what was written. */
  isMarked: boolean
}

const maxLedgerBytes = 400 * 2 ** 20

function textOf(file: string): string | undefined {
  const stats = lstatSync(file, { throwIfNoEntry: false })
  return stats && (stats.isFile() && stats.size <= maxLedgerBytes ? readFileSync(file, 'utf8') : '')
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    return undefined
  }
}

const ifString = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)

/** Whether a path stays within its folder, links apart. */
export function isPlainPath(path: string): boolean {
  const steps = path.split(process.platform === 'win32' ? /[\\/]/ : '/')
  return steps.every((step) => !['', '.', '..'].includes(step) && !step.includes('\0'))
}

/** A ledger may be a stranger's. */
function toEntry(line: unknown): LedgerEntry[] {
  const { path, by, sha1, stamp, key, source, clip } = Object(line) as Record<keyof LedgerEntry, unknown>
  if (typeof path !== 'string' || typeof sha1 !== 'string' || !isPlainPath(path)) return []
  if (typeof by !== 'string' || !Object.hasOwn(outputKinds, by)) return []
  const making = { key: ifString(key ?? Object(clip).key), source: ifString(source), clip }
  return [{ path, by: by as OutputKind, sha1, stamp: ifString(stamp) || undefined, ...making }]
}

/** Lines that make no sense are passed over. */
export function readLedger(folder: string, kind: OutputKind): Ledger {
  const text = textOf(join(folder, ledgerName))
  const lines = (text ?? '').split('\n').map(parsed)
  const entries = lines.flatMap(toEntry)
  const { uid, name } = Object(Object(lines[0]).project) as Partial<ProjectName>
  const project = typeof uid === 'string' && typeof name === 'string' ? { uid, name } : undefined
  const { exclusive, firstRelease } = outputKinds[kind]
  const mark = firstRelease && textOf(join(folder, firstRelease.mark))
  const isListed = entries.some(({ by }) => by === kind)
  const isDamaged = text !== undefined && entries.length === 0
  if (!exclusive || isListed || (mark === undefined && !isDamaged))
    return { project, entries, isMarked: isListed }
  return { project, entries: [...entries, ...entriesOfMarked(folder, kind, mark ?? '')], isMarked: true }
}

/** For a folder that is known to be of this kind. A file that nothing vouches for counts as changed by the user. */
function entriesOfMarked(folder: string, by: OutputKind, mark: string): LedgerEntry[] {
  const pairs = parsed(mark)
  const listed = new Map<unknown, unknown>(
    Array.isArray(pairs) ? (pairs.filter(Array.isArray) as [unknown, unknown][]) : []
  )
  for (const path of outputKinds[by].firstRelease?.unlisted ?? [])
    listed.set(path, { stamp: fileStamp(join(folder, path)) })
  return [...walkFolder(folder)]
    .filter(({ kind }) => kind.isFile())
    .flatMap(({ name }) => toEntry({ ...Object(listed.get(name)), path: name, by, sha1: '' }))
}

export function formatLedger({ project, entries }: Omit<Ledger, 'isMarked'>): string {
  const lines = [...entries]
    .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path))
    .map(({ path, sha1, by, stamp, key, source, clip }) => ({ path, sha1, by, stamp, key, source, clip }))
  return [...(project ? [{ project }] : []), ...lines].map((line) => `${JSON.stringify(line)}\n`).join('')
}
