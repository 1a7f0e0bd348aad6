import { existsSync, lstatSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { countOf } from '../../../common/format'
import { isInside } from '../files'
import { type LedgerEntry, type OutputKind, outputKinds } from './ledger'
import { exists, inTheWay, type Staged, versionAt } from './stage'

/** What publishing does besides adding files. */
export interface Changes {
  /** Files of the earlier output that the new one no longer has. */
  removed: number
  warnings: string[]
}

export interface Plan extends Changes {
  outgoing: string[]
  /** Files to be replaced that must not be lost, each with the name that it is kept under. */
  setAside: Map<string, string>
  /** What stays in the ledger of that which this run did not write. */
  others: LedgerEntry[]
}

/** The two outputs, file by file, under names that are equal where the disk takes them for equal. */
export interface Comparison {
  folder: string
  by: OutputKind
  earlier: Map<string, LedgerEntry[]>
  files: Map<string, Staged>
  toCome: Set<string>
  /** Earlier files that must not be lost, each with the reason. */
  precious: Map<string, string>
}

/** More files than this that are kept for one reason get one warning. */
const maxNamed = 3

/** Decides what becomes of each file of the earlier output: only one that is ours and unchanged may go. */
export function planChanges({ folder, by, earlier, files, toCome, precious }: Comparison): Plan {
  const plan: Plan = { outgoing: [], setAside: new Map(), others: [], removed: 0, warnings: [] }
  const warnings = new Map<string, string[]>()
  const warn = (alike: string, warning: string): unknown =>
    warnings.get(alike)?.push(warning) ?? warnings.set(alike, [warning])
  const isKnown = ({ sha1, stamp }: LedgerEntry): boolean => Boolean(sha1 || stamp)

  function reasonToKeep(name: string, file: string, versions: LedgerEntry[]): string | undefined {
    if (precious.has(name) || versionAt(file, versions)) return precious.get(name)
    return versions.some(isKnown) ? 'it has been changed' : 'it may have been changed'
  }

  for (const [name, { entry, isUnchanged }] of files) {
    const [file, versions] = [join(folder, entry.path), earlier.get(name)]
    const stats = !isUnchanged && lstatSync(file, { throwIfNoEntry: false })
    if (!stats) continue
    if (!versions || !stats.isFile()) throw inTheWay(file)
    plan.outgoing.push(entry.path)
    const reason = reasonToKeep(name, file, versions)
    if (!reason) continue
    const kept = backupName(folder, entry.path)
    plan.setAside.set(entry.path, kept)
    warn(`set aside ${reason}`, `The earlier "${file}" is now "${join(folder, kept)}", because ${reason}.`)
  }

  for (const [name, versions] of earlier) {
    if (files.has(name) || toCome.has(name)) continue
    const last = versions.at(-1)!
    if (last.by !== by || !outputKinds[by].replacesAll) {
      plan.others.push(...versions)
      continue
    }
    const file = join(folder, last.path)
    if (!isKnown(last) || !existsSync(file) || !isInside(folder, dirname(file))) continue
    const reason = reasonToKeep(name, file, versions)
    if (precious.has(name)) plan.others.push(...versions)
    if (reason) {
      warn(
        `left ${reason}`,
        `"${file}" is no longer part of the ${outputKinds[by].title}. It was left, because ${reason}.`
      )
    } else {
      plan.outgoing.push(last.path)
      plan.removed++
    }
  }

  plan.warnings = [...warnings.values()].flatMap((alike) =>
    alike.length > maxNamed
      ? `${alike[0]} The same goes for ${countOf(alike.length - 1, 'other file')}.`
      : alike
  )
  return plan
}

function backupName(folder: string, path: string): string {
  let name = `${path}.bak`
  for (let copy = 2; exists(join(folder, name)); copy++) name = `${path}.${copy}.bak`
  return name
}
