import { existsSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import { UserError } from '../../common/failure'
import { realPath } from '../runtime/files'
import type { OutputFolder } from '../runtime/output/folder'
import { type LedgerEntry, readLedger } from '../runtime/output/ledger'
import { sha1At, type Target } from '../runtime/output/stage'
import { type InputFile, listInputs } from './folder-input'

/**
 * Tells the inputs of a conversion from those of earlier ones into the same folder. An input is the same if it lies
 * in the same place, or has been moved or copied with its size and time.
 */
export class Origins {
  private readonly places: Set<string>
  private readonly stamps: Map<string, string>
  private realPaths?: Set<string>

  constructor(
    private readonly folder: string,
    private readonly files: InputFile[]
  ) {
    this.places = new Set(files.map((input) => this.placeOf(input)))
    this.stamps = new Map(files.map((input) => [stampOf(input), input.file]))
  }

  /** For the ledger. The path is relative, so that it holds no more of the user's folders than it must. */
  sourceOf(input: InputFile): string {
    return `${stampOf(input)} ${this.placeOf(input)}`
  }

  /** The file that an entry was made from, unless that is one of these inputs or is not known. */
  otherInputOf({ source }: LedgerEntry): string | undefined {
    const [, stamp, place] = /^(\S+) (.+)$/s.exec(source ?? '') ?? []
    if (!place || this.places.has(place)) return undefined
    const [file, alike] = [resolve(this.folder, place), this.stamps.get(stamp)]
    if (alike && (!existsSync(file) || sha1At(realPath(file)) === sha1At(realPath(alike)))) return undefined
    this.realPaths ??= new Set(this.files.map((input) => realPath(input.file)))
    return this.realPaths.has(realPath(file)) ? undefined : file
  }

  private placeOf({ file }: InputFile): string {
    return relative(this.folder, file).replaceAll(sep, '/')
  }
}

function stampOf({ size, modifiedMs }: InputFile): string {
  return `${size}@${modifiedMs}`
}

/** Refuses to write over the conversion of another recording. Where that recording is gone, its conversion is kept. */
export function spareOthers(targets: Target[], origins: Origins, output: OutputFolder): void {
  for (const { folder, path, versions } of targets) {
    const other = versions.length > 0 && origins.otherInputOf(versions.at(-1)!)
    if (!other || !existsSync(join(folder, path))) continue
    if (existsSync(other)) {
      throw new UserError(
        'in-the-way',
        `"${join(folder, path)}" was converted from another recording, "${other}". Choose another folder for these.`
      )
    }
    output.protect(path, 'the recording that it was made from is gone')
  }
}

/** `folder`, or else that name with a number, whichever first holds nothing made from other inputs. */
export function folderForInputs({ inputs, folder }: { inputs: string[]; folder: string }): string {
  const { files } = listInputs(inputs, true)
  for (let copy = 1; ; copy++) {
    const place = copy === 1 ? folder : `${folder}-${copy}`
    if (!existsSync(place)) return place
    const origins = new Origins(place, files)
    const present = readLedger(place, 'convert').entries.filter(({ path }) => existsSync(join(place, path)))
    const others = present.flatMap((entry) => origins.otherInputOf(entry) ?? [])
    // Some of a folder's recordings may have been removed since.
    const isOwn = present.filter(({ source }) => source).length > others.length && !others.some(existsSync)
    if (present.length === 0 || isOwn) return place
  }
}

/** Release 0.1 did not say what it converted. A recording of another length is another recording. */
export function spareUnnamed({ path, versions }: Target, inputSeconds: number, output: OutputFolder): void {
  const earlier = versions.at(-1)
  if (earlier?.clip && !earlier.source && Object(earlier.clip).inputSeconds !== inputSeconds)
    output.protect(path, 'it was made from another recording')
}
