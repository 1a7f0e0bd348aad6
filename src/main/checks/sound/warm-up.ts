import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { encodeWav } from '../../audio/wav/write'
import { inspectFile } from './inspect-file'
import { discard } from '../../runtime/patience'

const rateHz = 48_000
/** V8 optimises a function only once it has run for a while. */
const rounds = 3

/** Five seconds of syllables with a wavering pitch, between two pauses. */
function madeUpVoice(): Float32Array {
  return Float32Array.from({ length: 7 * rateHz }, (_, n) => {
    const isSpoken = n > rateHz && n < 6 * rateHz
    const syllables = Math.max(0, Math.sin(n / 2000)) * Math.sin(n / 50 + 20 * Math.sin(n / 9000))
    return (isSpoken ? 0.3 * syllables : 0) + 0.001 * Math.sin(n * n)
  })
}

/** Inspects a made-up take, so that the project's language is loaded and the checks are compiled before the first real one. */
export async function warmUp(projectFolder: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'bluethroat-'))
  try {
    const path = join(folder, 'voice.wav')
    writeFileSync(path, encodeWav({ rateHz, channels: [madeUpVoice()] }))
    for (let round = 0; round < rounds; round++)
      await inspectFile({ path, synthetic: false, prompt: { folder: projectFolder, text: '1, 2, 3.' } })
  } finally {
    discard(folder)
  }
}
