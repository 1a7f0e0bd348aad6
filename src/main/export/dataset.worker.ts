import { serveTasks } from '../runtime/worker-tasks'
import { finishDataset, listNames } from './finish'

export default serveTasks({ listNames, finish: finishDataset })
