import { OutputFolder } from '../runtime/output/folder'
import type { OutputRun } from '../runtime/output/publishing'
import { serveTasks } from '../runtime/worker-tasks'
import { prepareAudio } from './audio-task'
import { finishVoice } from './build/finish-task'
import { writeHtsLabels } from './hts/labels-task'
import { stageRawFolder } from './import/stage'

function publish({ run, path, text }: { run: OutputRun; path: string; text: string }): string[] {
  const output = new OutputFolder(run)
  output.write(path, text)
  return output.publish().warnings
}

export default serveTasks({ prepareAudio, finishVoice, writeHtsLabels, stageRawFolder, publish })
