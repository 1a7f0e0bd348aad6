import { readingProject } from '../project/database'
import type { Job } from '../runtime/job'
import { serveTasks } from '../runtime/worker-tasks'
import { transcribe, type Transcribed } from './transcribe'

export default serveTasks({
  transcribe({ folder, texts }: { folder: string; texts: string[] }, job: Job): Promise<Transcribed> {
    return readingProject(folder, (db) => transcribe(db, texts, job))
  }
})
