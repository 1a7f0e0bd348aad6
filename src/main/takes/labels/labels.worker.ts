import { alignFile } from '../../alignment/align-file'
import { serveTasks } from '../../runtime/worker-tasks'
import { labelTake, train, warmUp } from './tasks'

type Units = typeof import('./units/unit-labels')
const loadUnits = (): Promise<Units> => import('./units/unit-labels')

export default serveTasks({
  alignFile,
  labelTake,
  train,
  warmUp,
  // The readers of text are large, and a take's verdict should not wait for them to load.
  writeUnitLabels: async (...input: Parameters<Units['writeUnitLabels']>) =>
    (await loadUnits()).writeUnitLabels(...input),
  fixUnitLabels: async (...input: Parameters<Units['fixUnitLabels']>) =>
    (await loadUnits()).fixUnitLabels(...input)
})
