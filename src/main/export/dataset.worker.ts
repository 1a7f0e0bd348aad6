import { serveTasks, withSignal } from '../runtime/worker-tasks'
import { writeDatasetAudio } from './dataset-audio'
import { checkFolder, finishDataset } from './finish'

export default serveTasks({ checkFolder, writeAudio: withSignal(writeDatasetAudio), finish: finishDataset })
