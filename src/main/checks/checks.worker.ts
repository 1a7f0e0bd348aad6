import { serveTasks } from '../runtime/worker-tasks'
import { inspectFile } from './inspect-file'
import { warmUp } from './warm-up'

export default serveTasks({ inspectFile, warmUp })
