import { serveTasks } from '../runtime/worker-tasks'
import { sayText } from './speak/say-task'

export default serveTasks({ sayText })
