import { serveTasks } from '../../runtime/worker-tasks'
import { fixUnitLabels, writeUnitLabels } from './unit-labels'

export default serveTasks({ writeUnitLabels, fixUnitLabels })
