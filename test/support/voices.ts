import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeWav } from '../../src/main/audio/wav/write'
import { loadEspeak } from '../../src/main/pronunciation/espeak'
import { createProject } from '../../src/main/project/create'
import { addPrompts, createScript } from '../../src/main/script/store'
import { Studio } from '../../src/main/studio/studio'
import { startSession } from '../../src/main/takes/sessions'
import { findOrAddSpeaker } from '../../src/main/takes/speakers'
import { addTake, newTakeFile } from '../../src/main/takes/store'
import { temporaryFolder } from './folders'
import { temporaryPlaces } from './studio'

export const sentences = [
  'The cat is asleep in the warm garden.',
  'She likes fresh bread, and green tea.',
  'Seven small boats left the harbour.',
  'Did you find my yellow jacket?',
  'A good walk clears the mind.',
  'These cherries are very sweet.'
]

/** A studio whose project has eSpeak's reading of the sentences for each speaker, at that eSpeak pitch. */
export async function recordedStudio(pitches: Record<string, number>, texts = sentences) {
  const studio = new Studio({ hasWindow: false, places: temporaryPlaces() })
  const project = createProject(join(temporaryFolder(), 'Field work'), { language: 'en-US' })
  await studio.workspace.adopt(project)
  const espeak = await loadEspeak('en-US')
  const script = createScript(project, 'Main').id
  const prompts = addPrompts(
    project,
    script,
    texts.map((text, index) => ({ name: `p${index + 1}`, text }))
  )
  for (const [name, pitch] of Object.entries(pitches)) {
    const speaker = findOrAddSpeaker(project, name).id
    const session = startSession(project, { speaker }).id
    for (const { id: prompt, text } of prompts) {
      const { rateHz, samples } = espeak.synthesize(text, { pitch })
      const padded = new Float32Array(samples.length + rateHz / 2)
      padded.set(samples, Math.round(rateHz / 4))
      const { file, path } = newTakeFile(project, prompt, speaker)
      writeFileSync(path, encodeWav({ rateHz, channels: [padded] }))
      addTake(project, { prompt, session, file, rateHz, channels: 1, frames: padded.length, synthetic: true })
    }
  }
  return { project, call: studio.connect().call, close: () => studio.close() }
}
