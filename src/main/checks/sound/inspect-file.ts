import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { type FrameSpan, shifted } from '../../../common/contracts/takes'
import { readAudio } from '../../audio/read'
import { explain } from '../../runtime/errors'
import { judgeAudio, type Verdict } from './verdict'

export interface InspectionRequest {
  path: string
  synthetic: boolean
  /** The default is all of the file. */
  kept?: FrameSpan
}

export interface Inspection extends Verdict {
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
export async function inspectFile({ path, synthetic, kept }: InspectionRequest): Promise<Inspection> {
  const { channels, rateHz } = await readAudio(path)
  const keptChannels = channels.map((channel) => channel.subarray(kept?.startFrame, kept?.endFrame))
  const { speech, findings, ...verdict } = judgeAudio({ channels: keptChannels, rateHz }, synthetic)
  const inFile = (span: FrameSpan): FrameSpan => shifted(span, kept?.startFrame ?? 0)
  return {
    ...verdict,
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
