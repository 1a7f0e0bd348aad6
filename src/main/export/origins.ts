import { existsSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import { UserError } from '../../common/failure'
import { realPath } from '../runtime/files'
import type { OutputFolder } from '../runtime/output/folder'
import { type LedgerEntry, readLedger } from '../runtime/output/ledger'
import type { Target } from '../runtime/output/stage'
import { type InputFile, listInputs } from './folder-input'

/**
 * Tells the inputs of a conversion from those of earlier ones into the same folder. An input is the same if it lies
 * in the same place, or has the same size and time, as it does after a move.
 */
export class Origins {
  private readonly places: Set<string>
  private readonly stamps: Set<string>
  private realPaths?: Set<string>

  constructor(
    private readonly folder: string,
    private readonly files: InputFile[]
  ) {
    this.places = new Set(files.map((input) => this.placeOf(input)))
    this.stamps = new Set(files.map(stampOf))
  }

  /** For the ledger. The path is relative, so that it holds no more of the user's folders than it must. */
  sourceOf(input: InputFile): string {
    return `${stampOf(input)} ${this.placeOf(input)}`
  }

  /** The file that an entry was made from, unless that is one of these inputs or is not known. */
  otherInputOf({ source }: LedgerEntry): string | undefined {
    const [, stamp, place] = /^(\S+) (.+)$/s.exec(source ?? '') ?? []
    if (!place || this.places.has(place) || this.stamps.has(stamp)) return undefined
    const file = resolve(this.folder, place)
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
    output.protect(path, `it was made from "${other}", which is gone`)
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
    // Some of a folder's recordings may have been removed since.
    if (present.length === 0 || present.some((entry) => entry.source && !origins.otherInputOf(entry)))
      return place
  }
}
