import { existsSync, type Stats, statSync } from 'node:fs'
import { basename, join, posix } from 'node:path'
import { UserError } from '../../common/failure'
import { median } from '../../common/statistics'
import { isAudioFile } from '../audio/read'
import { explain, toFailure } from '../runtime/errors'
import { realPath } from '../runtime/files'
import { ledgerName } from '../runtime/output/ledger'
import { type FolderEntry, isHidden, walkFolder } from '../runtime/walk'

export interface InputFile {
  file: string
  /** Its path below the folder that was given, with forward slashes. */
  name: string
  modifiedMs: number
  size: number
}

export interface Listing {
  files: InputFile[]
  /** Takes that a later one has replaced. */
  earlier: InputFile[]
  failed: { file: string; reason: string }[]
}

const maxFiles = 500_000

function inputFile(file: string, name: string, { mtimeMs, size }: Stats): InputFile {
  return { file, name, modifiedMs: mtimeMs, size }
}

/**
 * The audio in these files and folders, in the order of their names. Subfolders count, but for hidden ones, links,
 * `output` and others that Bluethroat has written to.
 */
export function listInputs(paths: string[], allTakes: boolean, output?: string): Listing {
  const listing: Listing = { files: [], earlier: [], failed: [] }
  const realOutput = output && realPath(output)
  const isOutput = ({ path, kind }: FolderEntry): boolean =>
    kind.isDirectory() && (realPath(path) === realOutput || existsSync(join(path, ledgerName)))
  const skips = (entry: FolderEntry): boolean => isHidden(entry) || isOutput(entry)
  const onError = (error: unknown, file: string): void =>
    void listing.failed.push({ file, reason: toFailure(error, file).message })
  const visit = (folder: string, prefix: string): void => {
    for (const { path, name, kind } of walkFolder(folder, { skips, onError })) {
      if (listing.files.length > maxFiles) return
      if (kind.isDirectory() || !isAudioFile(name)) continue
      try {
        listing.files.push(inputFile(path, prefix + name, statSync(path)))
      } catch (error) {
        onError(error, path)
      }
    }
  }
  for (const path of paths) {
    try {
      const stats = statSync(path)
      if (stats.isDirectory()) visit(path, paths.length > 1 ? `${basename(path)}/` : '')
      else listing.files.push(inputFile(path, basename(path), stats))
    } catch (error) {
      throw explain(error, path)
    }
  }
  checkCount(listing, paths[0])
  const earlier = allTakes ? new Set() : earlierTakes(listing.files.map(({ name }) => name))
  return {
    files: listing.files.filter(({ name }) => !earlier.has(name)),
    earlier: listing.files.filter(({ name }) => earlier.has(name)),
    failed: listing.failed
  }
}

/** What a conversion would take, and a name for it. */
export function listConversion({ inputs, allTakes }: { inputs: string[]; allTakes: boolean }): {
  title: string
  files: Pick<InputFile, 'file' | 'name'>[]
  earlier: number
} {
  const { files, earlier } = listInputs(inputs, allTakes)
  const title = inputs.length === 1 ? basename(inputs[0]) : 'Audio'
  return { title, files: files.map(({ file, name }) => ({ file, name })), earlier: earlier.length }
}

function checkCount({ files, failed }: Listing, path: string): void {
  if (files.length > maxFiles) {
    throw new UserError(
      'too-many-files',
      `"${path}" holds over half a million audio files. Convert it in parts.`
    )
  }
  if (files.length + failed.length === 0) {
    throw new UserError(
      'no-audio',
      `"${path}" holds no audio. Choose a folder of WAV, FLAC, MP3, Ogg or Opus files.`
    )
  }
}

export function withoutExtension(name: string): string {
  return name.slice(0, name.length - posix.extname(name).length)
}

/**
 * Redstart keeps the latest take as `w0001.wav`, and renames those before it `w0001a.wav`, `w0001b.wav` and so on.
 * A name counts as one of those only beside its latest take, and with a letter early enough to be in that series.
 */
export function earlierTakes(names: string[]): Set<string> {
  const present = new Set(names.map((name) => name.toLowerCase()))
  const series = new Map<string, { name: string; place: number }[]>()
  for (const name of names) {
    const [, stem, letter, extension] = /^(.*\d)([a-z])(\.[^./]+)$/s.exec(name.toLowerCase()) ?? []
    const latest = stem + extension
    if (!letter || !present.has(latest)) continue
    const take = { name, place: letter.charCodeAt(0) - 'a'.charCodeAt(0) }
    if (!series.get(latest)?.push(take)) series.set(latest, [take])
  }
  const deletedAtMost = 3
  return new Set(
    [...series.values()].flatMap((takes) =>
      takes.filter(({ place }) => place < takes.length + deletedAtMost).map(({ name }) => name)
    )
  )
}

/** Whether the files came faster than anyone could have spoken them. */
export function looksCopied(files: { modifiedMs: number; seconds: number }[]): boolean {
  const sorted = [...files].sort((a, b) => a.modifiedMs - b.modifiedMs)
  const paces = sorted
    .slice(1)
    .map(({ modifiedMs, seconds }, at) => (modifiedMs - sorted[at].modifiedMs) / 1000 / seconds)
  return paces.length > 0 && median(paces) < 0.25
}
