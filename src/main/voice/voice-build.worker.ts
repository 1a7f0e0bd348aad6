import { serveTasks } from '../runtime/worker-tasks'
import { prepareAudio } from './audio-task'
import { finishVoice } from './build/finish-task'
import { writeHtsLabels } from './hts/labels-task'
import { stageRawFolder } from './import/stage'

export default serveTasks({ prepareAudio, finishVoice, writeHtsLabels, stageRawFolder })
