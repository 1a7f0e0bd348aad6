import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { seededRandom } from '../../src/common/random'
import { encodeWav } from '../../src/main/audio/wav/write'
import { loadEspeak } from '../../src/main/pronunciation/espeak'
import { createProject } from '../../src/main/project/create'
import { Studio } from '../../src/main/studio/studio'
import { executable, isolatedEnv } from '../../test/support/cli'
import { temporaryFile, temporaryFolder } from '../../test/support/folders'
import { secondsOf } from '../figures'
import type { Report } from './checked'
import { type Clip, readClips } from './speech'

const secondsIn = ({ samples, rateHz }: Clip): number => samples.length / rateHz

/** The clips over and over until they last this long. */
function repeated(clips: Clip[], seconds: number): Clip[] {
  const all: Clip[] = []
  for (let total = 0; total < seconds; total += secondsIn(all.at(-1)!))
    all.push(clips[all.length % clips.length])
  return all
}

/** An LJSpeech folder. A trace of noise makes each copy of a clip a take of its own. */
function datasetOf(clips: Clip[], prefix: string): string {
  const folder = temporaryFolder()
  const random = seededRandom(clips.length)
  clips.forEach(({ samples, rateHz }, at) => {
    const copy = samples.slice()
    for (let frame = 0; frame < 100; frame++) copy[frame] += (random() - 0.5) / 4000
    writeFileSync(join(folder, `${prefix}${at}.wav`), encodeWav({ rateHz, channels: [copy] }))
  })
  writeFileSync(
    join(folder, 'metadata.csv'),
    clips.map(({ text }, at) => `${prefix}${at}|${text}\n`).join('')
  )
  return folder
}

async function reportProject(report: Report): Promise<void> {
  const home = temporaryFolder()
  const studio = new Studio({ hasWindow: false, places: { settings: home, projects: home } })
  const project = createProject(join(home, 'project'), { language: 'en-US' })
  await studio.workspace.adopt(project)
  const { call } = studio.connect()
  try {
    const [take] = await readClips('voicebank-48k', 'clean/p226_006')
    await call('takes.import', { paths: [datasetOf([take], 'first')], speaker: 'New' })
    const [{ id }] = await call('takes.list')
    await call('labels.warmUp')
    const times: number[] = []
    for (let run = 0; run < 5; run++) {
      project.db.prepare('DELETE FROM labels').run()
      times.push(await secondsOf(() => call('labels.checkReading', { take: id })))
    }
    const espeak = await loadEspeak('en-US')
    espeak.synthesize(take.text)
    const synthesis = await secondsOf(() => espeak.synthesize(take.text))
    const slowest = Math.max(...times)
    const note = `${(slowest / synthesis).toFixed(1)} × eSpeak's synthesis of the text`
    report({
      name: `Verdict on a first take of ${secondsIn(take).toFixed(1)} s at 48 kHz, slowest of 5`,
      value: slowest,
      unit: 's',
      atMost: 0.5,
      note
    })

    const hour = repeated(await readClips('ljspeech'), 3600)
    const importing = await secondsOf(() => call('takes.import', { paths: [datasetOf(hour, 'hour')] }))
    project.db.exec('DELETE FROM labels; DELETE FROM speaker_models; UPDATE takes SET checks_version = 0')
    const delay = monitorEventLoopDelay()
    delay.enable()
    const checking = await secondsOf(() => call('takes.check'))
    delay.disable()
    report({
      name: `Checking an hour (${hour.length} takes), training included`,
      value: checking,
      unit: 's',
      atMost: 120,
      note: `${(checking / importing).toFixed(1)} × importing them`
    })
    report({ name: '  longest stall of the main thread', value: delay.max / 1e6, unit: 'ms' })
  } finally {
    await studio.close()
  }
}

async function reportLongFile(report: Report): Promise<void> {
  const clips = repeated(await readClips('ljspeech'), 600)
  const { rateHz } = clips[0]
  const samples = new Float32Array(clips.reduce((sum, clip) => sum + clip.samples.length, 0))
  const starts: number[] = []
  let frame = 0
  for (const clip of clips) {
    starts.push(frame / rateHz)
    samples.set(clip.samples, frame)
    frame += clip.samples.length
  }
  const file = temporaryFile('long.wav', encodeWav({ rateHz, channels: [samples] }))
  const probe = temporaryFile(
    'peak.cjs',
    "process.on('exit', () => require('node:worker_threads').isMainThread && console.log(process.resourceUsage().maxRSS))"
  )
  const text = clips.map((clip) => clip.text).join(' ')
  let output = ''
  const seconds = await secondsOf(() => {
    const args = [
      '--require',
      probe,
      executable,
      'align',
      file,
      '--text',
      text,
      '--language',
      'en-US',
      '--json'
    ]
    output = execFileSync(process.execPath, args, {
      encoding: 'utf8',
      env: isolatedEnv(),
      stdio: ['ignore', 'pipe', 'ignore']
    })
  })
  const end = output.lastIndexOf('}') + 1
  const { words } = JSON.parse(output.slice(0, end)) as { words: { start: number }[] }
  let word = 0
  const found = clips.filter((clip, at) => {
    const first = words[word]
    word += clip.text.split(' ').length
    return Math.abs(first.start - starts[at]) < 0.15
  })
  report({
    name: 'Aligning a ten-minute file',
    value: seconds,
    unit: 's',
    note: `${found.length} of ${clips.length} sentences start within 0.15 s`
  })
  report({ name: '  peak memory', value: Number(output.slice(end)) / 1024, unit: 'MB' })
}

export async function reportSpeed(report: Report): Promise<void> {
  await reportProject(report)
  await reportLongFile(report)
}
