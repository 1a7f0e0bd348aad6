import { connectToProject } from '../project/database'
import type { Job } from '../runtime/job'
import { serveTasks } from '../runtime/worker-tasks'
import { transcribe, type Transcribed } from './transcribe'

export default serveTasks({
  async transcribe({ folder, texts }: { folder: string; texts: string[] }, job: Job): Promise<Transcribed> {
    const db = connectToProject(folder, { readonly: true })
    try {
      return await transcribe(db, texts, job)
    } finally {
      db.close()
    }
  }
})
