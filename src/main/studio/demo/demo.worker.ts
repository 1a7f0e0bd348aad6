import { encodeWav } from '../../audio/wav/write'
import { loadEspeak } from '../../pronunciation/espeak'
import { writeAtomically } from '../../runtime/files'
import { serveTasks } from '../../runtime/worker-tasks'

interface Reading {
  language: string
  takes: { text: string; path: string }[]
}

/** eSpeak starts at once and speaks close to full scale. A real take has room at both ends, and headroom. */
const silenceSeconds = 0.5
const gain = 0.5

export default serveTasks({
  /** Has eSpeak read each text into a file. */
  async read({ language, takes }: Reading, job) {
    const espeak = await loadEspeak(language)
    return takes.map(({ text, path }, done) => {
      job.throwIfCancelled()
      job.progress({ done, total: takes.length, detail: 'Speaking the synthetic takes' })
      const { rateHz, samples } = espeak.synthesize(text, { wordsPerMinute: 160 })
      const silenceFrames = Math.round(silenceSeconds * rateHz)
      const take = new Float32Array(samples.length + 2 * silenceFrames)
      take.set(
        samples.map((sample) => sample * gain),
        silenceFrames
      )
      writeAtomically(path, encodeWav({ rateHz, channels: [take] }, 16), { durable: true })
      return { rateHz, channels: 1, frames: take.length }
    })
  }
})
