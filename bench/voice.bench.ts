import { lacks } from '../test/support/needs'
import type { Bench } from './figures'
import { readClips } from './labels/speech'
import { measureQuality } from './voice/quality'
import { measureBuildAndSpeech, measureLookUps } from './voice/speed'

export const run: Bench = async (report) => {
  await measureLookUps(report)
  if (lacks('shared')) return
  const clips = await readClips('ljspeech')
  await measureQuality(clips, report)
  await measureBuildAndSpeech(clips, report)
}
