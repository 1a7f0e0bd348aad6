import { serveTasks, withSignal } from '../runtime/worker-tasks'
import { candidates, writeDatasetAudio } from './dataset-audio'
import { checkFolder, finishDataset } from './finish'

export default serveTasks({
  checkFolder,
  candidates,
  writeAudio: withSignal(writeDatasetAudio),
  finish: finishDataset
})
