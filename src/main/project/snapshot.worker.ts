import { serveTasks } from '../runtime/worker-tasks'
import { writeArchive } from './archive'
import { makeBackup } from './backups'
import { connectToProject } from './database'

export default serveTasks({
  writeArchive,
  makeBackup({ folder }: { folder: string }): void {
    const db = connectToProject(folder, { readonly: true })
    try {
      makeBackup(folder, db)
    } finally {
      db.close()
    }
  }
})
