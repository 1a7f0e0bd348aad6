import { basename, sep } from 'node:path'
import { UserError } from '../../common/failure'
import { explain } from '../runtime/errors'

/** What may stand before a path within a sentence. A string that starts with one is that path, and is kept. */
const opening = /["“( ]/

/**
 * Has a command's messages name its input as the user chose it: "takes/a.wav" for a dropped folder "takes". They know
 * where that is, and in a browser its path is only that of an upload.
 */
export class ChosenNames {
  private readonly byFolder = new Map<string, string[]>()

  add(chosen: string): void {
    const name = basename(chosen)
    const folder = chosen.slice(0, chosen.length - name.length)
    if (name === '' || !folder.endsWith(sep)) return
    const names = this.byFolder.get(folder) ?? []
    if (names.at(-1) !== name) names.push(name)
    this.byFolder.set(folder, names)
  }

  /** Runs `work` at once, and renames the paths in its result or its failure. */
  async applyTo(work: () => unknown): Promise<unknown> {
    try {
      const result = await work()
      return this.byFolder.size === 0 ? result : this.inValue(result)
    } catch (error) {
      const known = explain(error)
      if (this.byFolder.size === 0 || !(known instanceof UserError)) throw error
      throw new UserError(known.code, this.inText(known.message))
    }
  }

  private inValue(value: unknown): unknown {
    if (typeof value === 'string') return this.inText(value)
    if (Array.isArray(value)) return value.map((item) => this.inValue(item))
    if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
      return value
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, this.inValue(entry)]))
  }

  private inText(text: string): string {
    let renamed = text
    for (const [folder, names] of this.byFolder) {
      renamed = renamed.replaceAll(folder, (found: string, at: number, whole: string) => {
        const isChosen =
          opening.test(whole.charAt(at - 1)) &&
          names.some((name) => whole.startsWith(name, at + found.length))
        return isChosen ? '' : found
      })
    }
    return renamed
  }
}
