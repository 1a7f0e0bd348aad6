import { dirname, resolve } from 'node:path'
import { UserError } from '../../common/failure'
import { isInside, realPath } from '../runtime/files'

/** The files and folders that the user has pointed at. A window's commands can reach no others. */
export class Grants {
  private readonly paths = new Set<string>()

  constructor(private readonly allowsAll: boolean) {}

  /** Grants a file, or a folder with all that is in it. */
  add(path: string): string {
    this.paths.add(realPath(path))
    return path
  }

  /** The granted file or folder that a path lies in, as the path spells it and with links followed. */
  chosenFor(path: string): string[] {
    if (this.paths.size === 0) return []
    for (
      let [given, real] = [path, realPath(path)];
      dirname(real) !== real;
      [given, real] = [dirname(given), dirname(real)]
    )
      if (this.paths.has(real)) return given === real ? [real] : [given, real]
    return []
  }

  allow(requested: string, alsoInside: string[] = []): string {
    const path = resolve(requested)
    if (this.allowsAll || this.paths.has(realPath(path))) return path
    if ([...alsoInside, ...this.paths].some((folder) => isInside(folder, path))) return path
    throw new UserError('path-not-allowed', `"${requested}" was not chosen in this window. Choose it again.`)
  }
}
