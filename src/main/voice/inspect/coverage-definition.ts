import { parseCoverageDefinition } from '../../script/marytts/settings'
import type { Describer } from './describer'

export const describeCoverageDefinition: Describer = async ({ path, name, startText }) => {
  if (!name.startsWith('covdef') && !/^(simpleDiphones (true|false)|wantedWeight \d)/m.test(startText))
    return undefined
  const { readSettingsText } = await import('../../script/marytts/files')
  const { mary, limits } = parseCoverageDefinition(readSettingsText(path), path)
  return { type: 'MaryTTS coverage definition', ...mary, ...limits }
}
