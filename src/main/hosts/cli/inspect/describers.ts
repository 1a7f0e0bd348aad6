import { describeAudio } from './audio'
import { describeCoverageDefinition } from './coverage-definition'
import type { Describer } from './describer'
import { describeFeatures } from './features'
import { describeTree } from './trees'
import { describeTrack, describeVoiceFile } from './voice-files'

/** The first that knows a file describes it. Audio comes last, as it is also tried on files of no known kind. */
export const describers: Describer[] = [
  // language

  // labels

  describeCoverageDefinition,
  describeTrack,
  describeTree,
  describeFeatures,
  describeVoiceFile,
  describeAudio
]
