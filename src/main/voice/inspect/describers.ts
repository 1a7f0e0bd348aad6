import { describeAudio } from './audio'
import { describeCoverageDefinition } from './coverage-definition'
import type { Describer } from './describer'
import { describeFeatures } from './features'
import { describeLanguageFile, describeLexicon } from './language'
import { describeLabels } from './labels'
import { describeTree } from './trees'
import { describeTrack, describeVoiceFile } from './voice-files'

/** The first that knows a file describes it. Audio comes last, as it is also tried on files of no known kind. */
export const describers: Describer[] = [
  describeLanguageFile,

  describeLabels,

  describeCoverageDefinition,
  describeTrack,
  describeTree,
  describeFeatures,
  describeVoiceFile,
  describeLexicon,
  describeAudio
]
