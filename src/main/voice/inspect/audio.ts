import { UserError } from '../../../common/failure'
import { isAudioFile, probeAudio } from '../../audio/read'
import type { Describer } from './describer'

export const describeAudio: Describer = async ({ path, name, startText }) => {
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
