import { alignFile } from '../../alignment/align-file'
import { serveTasks } from '../../runtime/worker-tasks'
import { labelTake, train, warmUp } from './tasks'

export default serveTasks({ alignFile, labelTake, train, warmUp })
