import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { type FrameSpan, type Measures, shifted } from '../../../common/contracts/takes'
import { toMono } from '../../audio/channels'
import { measureLevels } from '../../audio/levels'
import { readAudio } from '../../audio/read'
import { signalOf } from '../../audio/signal'
import { readingProject } from '../../project/database'
import { loadFrontend } from '../../project/frontend'
import { explain } from '../../runtime/errors'
import { paceOf } from './pace'
import { judgeAudio, type Verdict } from './verdict'

export interface InspectionRequest {
  path: string
  synthetic: boolean
  /** The default is all of the file. */
  kept?: FrameSpan
  /** The text as it is said, and the project in whose language it is. Without them there is no pace. */
  prompt?: { folder: string; text: string }
}

export interface Inspection extends Verdict {
  measures: Measures
  checksum: string
  rateHz: number
  channels: number
  frames: number
}

export function checksumOf(path: string): string {
  try {
    return createHash('sha256').update(readFileSync(path)).digest('hex')
  } catch (error) {
    throw explain(error, path)
  }
}

/** Judges the kept audio alone, and gives every place in the frames of the whole file. */
export async function inspectFile({ path, synthetic, kept, prompt }: InspectionRequest): Promise<Inspection> {
  const { channels, rateHz } = await readAudio(path)
  const keptChannels = channels.map((channel) => channel.subarray(kept?.startFrame, kept?.endFrame))
  // A trim takes away the pauses that show the noise.
  const isTrimmed = keptChannels[0].length < channels[0].length
  const noiseDbfs = isTrimmed ? measureLevels(signalOf(toMono(channels), rateHz)).noiseDbfs : null
  const { speech, findings, measures, spokenSeconds } = judgeAudio(
    { channels: keptChannels, rateHz },
    { synthetic, text: prompt?.text, noiseDbfs: noiseDbfs ?? undefined }
  )
  const utterance = prompt && (await readingProject(prompt.folder, loadFrontend)).analyse(prompt.text)
  const inFile = (span: FrameSpan): FrameSpan => shifted(span, kept?.startFrame ?? 0)
  return {
    measures: { ...measures, pace: utterance ? paceOf(utterance, spokenSeconds, measures.snrDb) : null },
    spokenSeconds,
    speech: speech && inFile(speech),
    findings: findings.map((finding) =>
      finding.spans ? { ...finding, spans: finding.spans.map(inFile) } : finding
    ),
    checksum: checksumOf(path),
    rateHz,
    channels: channels.length,
    frames: channels[0].length
  }
}
