import { serveTasks, withSignal } from '../runtime/worker-tasks'
import { convertFiles } from './convert'

export default serveTasks({ convertFiles: withSignal(convertFiles) })
