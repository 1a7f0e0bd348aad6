import { UserError } from '../../../common/failure'
import { PAUSE } from '../../../common/phones'
import { isAudioFile, probeAudio } from '../../audio/read'
import { parseLab } from '../../marytts/labels/xwaves'
import { parseCoverageDefinition } from '../../script/marytts/settings'
import { readText } from '../../text/decode'
import type { Describer } from './describer'
import { describeFeatures } from './features'
import { describeLanguageFile, describeLexicon } from './language'
import { describeTree } from './trees'
import { describeTrack, describeVoiceFile } from './voice-files'

const describeLabels: Describer = ({ path, name, startText }, { full }) => {
  if (!name.endsWith('.lab') || !/^\uFEFF?\s*#/m.test(startText)) return undefined
  const { header, segments } = parseLab(readText(path), `"${path}"`)
  return {
    type: header.some((line) => line.includes('unit index')) ? 'unit labels' : 'XWaves labels',
    segments: segments.length,
    pauses: segments.filter(({ label }) => [PAUSE, 'pau', 'ssil'].includes(label)).length,
    seconds: segments.at(-1)?.endS ?? 0,
    labels: full
      ? segments.map(({ endS, index, label }) => ({ end: endS, index, label }))
      : segments.map(({ label }) => label).join(' ')
  }
}

const describeCoverageDefinition: Describer = async ({ path, name, startText }) => {
  if (!name.startsWith('covdef') && !/^(simpleDiphones (true|false)|wantedWeight \d)/m.test(startText))
    return undefined
  const { readSettingsText } = await import('../../script/marytts/files')
  const { mary, limits } = parseCoverageDefinition(readSettingsText(path), path)
  return { type: 'MaryTTS coverage definition', ...mary, ...limits }
}

const describeAudio: Describer = async ({ path, name, startText }) => {
  try {
    const { container, encoding, bits, channelCount, rateHz, frames, warnings } = await probeAudio(path)
    const seconds = Number((frames / rateHz).toFixed(3))
    return {
      type: 'audio',
      container,
      encoding,
      bits,
      channels: channelCount,
      rate: rateHz,
      frames,
      seconds,
      warnings
    }
  } catch (error) {
    const claimsToBeAudio = isAudioFile(name) || /^(RIF[FX]|RF64|fLaC|OggS|ID3|FORM)/.test(startText)
    if (error instanceof UserError && !claimsToBeAudio) return undefined
    throw error
  }
}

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
