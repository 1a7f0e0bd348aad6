import { readAudio } from '../audio/read'
import { loadEspeak } from '../pronunciation/espeak'
import { loadFrontend } from '../project/frontend'
import { readingProject } from '../project/database'
import { serveTasks } from '../runtime/worker-tasks'
import { measureSound } from './sound-check'

interface Sound {
  rateHz: number
  channels: Float32Array[]
}

/** A little under eSpeak's usual speed, as a model for reading aloud. */
const wordsPerMinute = 160

async function speak({
  folder,
  language,
  text
}: {
  folder: string
  language: string
  text: string
}): Promise<Sound> {
  const espeak = await loadEspeak(language)
  const spoken = await readingProject(folder, async (db) => (await loadFrontend(db)).spokenText(text))
  const { rateHz, samples } = espeak.synthesize(spoken, { wordsPerMinute })
  return { rateHz, channels: [samples] }
}

export default serveTasks({
  speak,
  measureSound,
  read: async (path: string): Promise<Sound> => {
    const { rateHz, channels } = await readAudio(path)
    return { rateHz, channels: channels.slice(0, 2) }
  }
})
