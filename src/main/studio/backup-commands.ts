import { join } from 'node:path'
import { z } from 'zod'
import { UserError } from '../../common/failure'
import { command, OutputPath } from '../project/command'
import { layout } from '../project/layout'
import { describeSpoilt, findSpoiltTakes } from '../review/integrity/verify-takes'
import { isInside } from '../runtime/files'
import type { Workspace } from './workspace'

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the client's types derive from it
export function backupCommands(workspace: Workspace) {
  return {
    /** Writes a zip of the project, or, for a name that ends in `.sqlite` or `.db`, its database alone. */
    'project.backup': command(
      z.object({ file: OutputPath }),
      async ({ project, allow, job }, input) => {
        const { folder } = project
        const file = allow(input.file)
        if (isInside(folder, file) && !isInside(join(folder, layout.exports), file))
          throw new UserError(
            'backup-in-project',
            `"${file}" is inside the project. Put the backup somewhere else.`
          )
        if (/\.(sqlite3?|db)$/i.test(file))
          return workspace.snapshots.run('writeDatabase', { folder, file }, job)
        const problems = describeSpoilt(project, await findSpoiltTakes(project, job)).map(
          ({ message }) => message
        )
        return workspace.snapshots.run('writeArchive', { folder, file, problems }, job)
      },
      { job: 'Backing up' }
    )
  }
}
