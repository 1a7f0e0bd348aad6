import type { TakeId } from '../../../common/contracts/ids'
import { withMonoAudio } from '../../alignment/align-file'
import { readingProject } from '../../project/database'
import { loadFrontend } from '../../project/frontend'
import { loadModel } from '../../recognition/models/loaded'
import type { StoredModel } from '../../recognition/models/store'
import type { Job } from '../../runtime/job'
import { serveTasks } from '../../runtime/worker-tasks'
import { takePath } from '../../takes/files'
import { getInput } from '../../takes/inputs'
import { getTake } from '../../takes/store'
import { labelsOf } from '../labels/store'
import { hear } from './hear'
import { scoreWords } from './scores'
import { type Hearing, hearingStamp } from './store'

interface Request {
  folder: string
  model: StoredModel
}

async function hearTake({ folder, model, take: id }: Request & { take: TakeId }, job: Job): Promise<Hearing> {
  const recogniser = await loadModel(model, job)
  return readingProject(folder, async (db) => {
    const frontend = await loadFrontend(db)
    const input = getInput({ db }, id)
    const reading = { ...input, wordTimes: () => labelsOf(db, id)?.words ?? [] }
    // Whisper finds words even in silence.
    const { heard, words } = getTake({ db }, id).flags.includes('silent')
      ? { heard: '', words: [] }
      : await withMonoAudio(takePath({ folder }, input), (signal) =>
          hear(recogniser, frontend, { ...reading, signal }, job)
        )
    return {
      take: id,
      input: input.stamp,
      recogniser: hearingStamp(model),
      heard,
      evidence: scoreWords(words)
    }
  })
}

async function warmUp({ folder, model }: Request, job: Job): Promise<void> {
  await loadModel(model, job)
  await readingProject(folder, async (db) => (await loadFrontend(db)).analyse('a'))
}

export default serveTasks({ hearTake, warmUp })
