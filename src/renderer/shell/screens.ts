import type { Component } from 'vue'
import type { StageName } from '../../common/contracts/actions'
import type { Topic } from '../../common/contracts/events'
import { corpusStatus } from '../corpus/status'
import { scriptStatus } from '../script/status'
import { languageStatus } from '../language/status'
import { recordStatus } from '../record/status'
import { reviewStatus } from '../review/status'
import { exportStatus } from '../export/status'
import { voiceStatus } from '../voice/status'

type LazyScreen = () => Promise<Component>

/** The line under a stage's name in the rail, such as "212 of 400 recorded". Loading it must be instant. */
export interface StageStatus {
  topics: Topic[]
  load(): Promise<string>
}

export interface Stage {
  screen: LazyScreen
  status: StageStatus
}

/** The stages of the rail, each at `#/<name>`. They are shown only while a project is open. */
export const stages: Record<StageName, Stage> = {
  corpus: { screen: () => import('../corpus/CorpusScreen.vue'), status: corpusStatus },
  language: { screen: () => import('../language/LanguageScreen.vue'), status: languageStatus },
  script: { screen: () => import('../script/ScriptScreen.vue'), status: scriptStatus },
  record: { screen: () => import('../record/RecordScreen.vue'), status: recordStatus },
  review: { screen: () => import('../review/ReviewScreen.vue'), status: reviewStatus },
  export: { screen: () => import('../export/ExportScreen.vue'), status: exportStatus },
  voice: { screen: () => import('../voice/VoiceScreen.vue'), status: voiceStatus }
}

/** Screens that are no stage. `convert` needs no project; `speaker` fills a window of its own. */
export const otherScreens: Record<string, LazyScreen> = {
  convert: () => import('../export/ConvertScreen.vue'),
  speaker: () => import('../record/SpeakerScreen.vue')
}
