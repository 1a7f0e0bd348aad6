import { statSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { seededRandom } from '../../src/common/random'
import { readBytes } from '../../src/main/marytts/binary'
import { Timeline } from '../../src/main/marytts/timeline/reader'
import { writeTimeline } from '../../src/main/marytts/timeline/writer'
import { unwatchedJob } from '../../src/main/runtime/job'
import { speak } from '../../src/main/voice/speak/speak'
import { loadVoice } from '../../src/main/voice/speak/voice'
import { temporaryFolder } from '../../test/support/folders'
import { shared } from '../../test/support/needs'
import { type Figure, secondsOf } from '../figures'
import type { Clip } from '../labels/speech'
import { projectWith, runOrThrow } from './projects'

type Report = (figure: Figure) => void

/** The clips over and over make the hour. Each copy is a take of its own, and is aligned and analysed by itself. */
export async function measureBuildAndSpeech(clips: Clip[], report: Report): Promise<void> {
  const hour: Clip[] = []
  for (let seconds = 0; seconds < 3600; seconds += hour.at(-1)!.samples.length / hour.at(-1)!.rateHz) {
    hour.push(clips[hour.length % clips.length])
  }
  const [project, folder] = [projectWith(hour), join(temporaryFolder(), 'voice')]
  const build = (): Promise<number> => secondsOf(() => runOrThrow('voice', 'build', project, folder))
  report({
    name: 'Building an hour of takes, alignment included',
    value: await build(),
    unit: 's',
    atMost: 180,
    note: `${hour.length} takes`
  })
  report({ name: 'Building it again with nothing changed', value: await build(), unit: 's' })

  const sentences = gunzipSync(readBytes(shared('data/sentences/en-common-voice.txt.gz')))
    .toString()
    .split('\n')
  const texts = sentences.filter((_, index) => index % 500 === 0)
  const voice = await loadVoice(folder)
  let frames = 0
  const ours = await secondsOf(() =>
    texts.forEach((text) => (frames += speak(voice, text, unwatchedJob()).samples.length))
  )
  let peerSeconds = 0
  const peers = await secondsOf(() => {
    for (const text of texts) {
      const { samples, rateHz } = voice.frontend.espeak!.synthesize(text)
      peerSeconds += samples.length / rateHz
    }
  })
  const note = `${texts.length} new sentences; eSpeak NG's formant synthesis ${Math.round(peerSeconds / peers)} ×`
  report({
    name: 'Speaking with that voice',
    value: frames / voice.rateHz / ours,
    unit: '× real time',
    atLeast: 20,
    note
  })
  const whole = await secondsOf(() =>
    runOrThrow('voice', 'say', folder, texts[1], '--out', join(temporaryFolder(), 'a.wav'))
  )
  report({ name: 'One "voice say" from start to end, loading included', value: whole, unit: 's' })
}

const lookUps = 20_000
const period = { duration: 110, payload: new Uint8Array(220) }

export async function measureLookUps(report: Report): Promise<void> {
  const timelines = [100_000, 1_000_000].map((count) => {
    const path = join(temporaryFolder(), 'timeline.mry')
    writeTimeline(path, { rateHz: 22_050, indexIntervalS: 0.1 }, Array(count).fill(period))
    return { path, duration: count * period.duration, bestSeconds: Infinity }
  })
  for (let round = 0; round < 5; round++) {
    for (const file of timelines) {
      const random = seededRandom(round)
      const seconds = await secondsOf(() =>
        Timeline.using(file.path, (timeline) => {
          for (let done = 0; done < lookUps; done++)
            timeline.bySpan(Math.floor(random() * file.duration), 1000)
        })
      )
      file.bestSeconds = Math.min(file.bestSeconds, seconds)
    }
  }
  const note = timelines.map(
    ({ path, bestSeconds }) =>
      `${((1e6 * bestSeconds) / lookUps).toFixed(0)} µs in ${Math.round(statSync(path).size / 1e6)} MB`
  )
  const ratio = timelines[1].bestSeconds / timelines[0].bestSeconds
  report({
    name: 'A timeline look-up in a file ten times the size',
    value: ratio,
    unit: '× the cost',
    atMost: 1.5,
    note: note.join(', ')
  })
}
