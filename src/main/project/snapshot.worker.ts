import { serveTasks } from '../runtime/worker-tasks'
import { writeArchive, writeDatabase } from './archive'
import { makeBackup } from './backups'
import { readingProject } from './database'

export default serveTasks({
  writeArchive,
  writeDatabase,
  makeBackup({ folder }: { folder: string }): void {
    readingProject(folder, (db) => makeBackup(folder, db))
  }
})
