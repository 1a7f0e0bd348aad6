import { serveTasks } from '../runtime/worker-tasks'
import { inspectFile } from './sound/inspect-file'
import { warmUp } from './sound/warm-up'

export default serveTasks({ inspectFile, warmUp })
