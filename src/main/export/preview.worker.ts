import { serveTasks, withSignal } from '../runtime/worker-tasks'
import { listConversion } from './folder-input'
import { folderForInputs } from './origins'
import { countLeaving, outlineExport } from './outline'
import { previewFile, previewTake } from './preview'

/** What the screens ask before anything is written. Each may have to go through every take or file. */
export default serveTasks({
  outlineExport,
  countLeaving,
  listConversion,
  folderForInputs,
  previewTake: withSignal(previewTake),
  previewFile: withSignal(previewFile)
})
