import { existsSync, mkdtempSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Project } from '../../project/project'
import { explain } from '../../runtime/errors'
import { discard } from '../../runtime/patience'
import { isRunning } from '../../runtime/processes'
import { makeDurableFolder, takesFolder } from '../../takes/files'
import { findLostTakes } from '../../takes/lost-takes'

/** A folder in which copies wait until they are stored. It is named after this process, which may be killed. */
export function makeStagingFolder(project: Project): string {
  const takes = project.path(takesFolder)
  makeDurableFolder(takes)
  try {
    return mkdtempSync(join(takes, `.import-${process.pid}-`))
  } catch (error) {
    throw explain(error, takes)
  }
}

/** Stores the takes that a killed import had put in place, and removes its other copies. */
export async function tidyAfterImports(project: Project): Promise<void> {
  const takes = project.path(takesFolder)
  const abandoned = (existsSync(takes) ? readdirSync(takes) : []).filter((name) => {
    const processId = /^\.import-([1-9]\d{0,8})-/.exec(name)?.[1]
    return processId !== undefined && !isRunning(Number(processId))
  })
  if (abandoned.length > 0) await findLostTakes(project)
  for (const name of abandoned) discard(join(takes, name))
}
