import { readAudio } from '../../audio/read'
import { loadEspeak } from '../../language/espeak'
import { loadFrontend } from '../../language/frontend'
import { connectToProject } from '../../project/database'
import { serveTasks } from '../../runtime/worker-tasks'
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
  const db = connectToProject(folder)
  try {
    const { rateHz, samples } = espeak.synthesize((await loadFrontend(db)).spokenText(text), {
      wordsPerMinute
    })
    return { rateHz, channels: [samples] }
  } finally {
    db.close()
  }
}

export default serveTasks({
  speak,
  measureSound,
  read: async (path: string): Promise<Sound> => {
    const { rateHz, channels } = await readAudio(path)
    return { rateHz, channels: channels.slice(0, 2) }
  }
})
