import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { resample } from '../src/main/audio/resample'
import { packageFile } from '../src/main/runtime/package-files'
import type { Call } from '../src/main/studio/commands'
import { executable, initProject, isolatedEnv } from '../test/support/cli'
import { reading } from '../test/support/readings'
import { connectTo } from '../test/support/socket-client'
import type { Bench } from './figures'

const rateHz = 48_000
const takeCount = 5
const manyCores = 8

/** The main commands of each screen, with no pause in which a thread could end. */
async function visitEveryScreen(call: Call, folder: string): Promise<void> {
  await call('corpus.addText', { text: readFileSync(packageFile('resources', 'demo-sentences.txt'), 'utf8') })
  await call('corpus.search', { query: 'the' })
  await call('corpus.explain', { text: 'Dr. Hale rowed home.' })

  await call('language.overview')
  await call('language.words', {})
  await call('language.say', { word: 'home', transcription: 'h oʊ m' })
  await call('language.confirm', { word: 'home', transcription: 'h oʊ m' })

  await call('script.select', { name: 'main', settings: { sentences: 20 } })
  const [{ id: script }] = await call('script.list')
  await call('script.coverageInDetail', { script })
  const prompts = await call('script.prompts', { script })

  const [{ id: speaker }] = await call('speakers.list')
  await Promise.all([call('booth.open'), call('labels.warmUp')])
  await call('booth.spokenPrompt', { prompt: prompts[0].id })
  for (const { id: prompt, text } of prompts.slice(0, takeCount)) {
    const [id, spoken] = [randomUUID(), await reading(text)]
    await call('capture.begin', { id, prompt, speaker, device: 'Bench', format: { rateHz, channels: 1 } })
    await call('capture.append', { id, channels: [resample(spoken.samples, spoken.rateHz, rateHz)] })
    const { take } = await call('capture.finish', { id })
    await call('labels.checkReading', { take: take!.id })
  }

  await call('takes.order', { view: 'all', sort: 'worst' })
  const [{ id: take }] = await call('takes.list')
  await Promise.all([
    call('takes.audio', { take }),
    call('takes.peaks', { take, columns: 1200 }),
    call('takes.spectrogram', { take, columns: 1200 }),
    call('labels.view', { take })
  ])
  await call('takes.check')

  const options = { format: 'ljspeech' } as const
  await Promise.all([call('export.outline', options), call('export.preview', { take, options })])
  await call('export.run', { ...options, folder: join(folder, 'exports', 'dataset') })

  await call('voice.buildPreview', { speaker })
  await call('voice.preview', { speaker, text: 'The river was quiet.' })
}

/** Runs the built product as a process of its own, which holds nothing of the benchmark's. */
async function peaksWith(cores: number): Promise<Record<'megabytes' | 'threads' | 'espeaks', number>> {
  const folder = initProject()
  const args = ['--require', join(__dirname, 'memory', 'meter.cjs'), executable, 'serve', folder, '--no-open']
  const server = spawn(process.execPath, args, {
    env: { ...isolatedEnv(), METER_CORES: String(cores) },
    stdio: ['ignore', 'pipe', 'inherit']
  })
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]()
  try {
    const { call } = await connectTo(/http\S+/.exec((await lines.next()).value!)![0])
    await visitEveryScreen(call, folder)
  } finally {
    server.kill()
  }
  return JSON.parse((await lines.next()).value!)
}

export const run: Bench = async (report) => {
  for (const cores of new Set([availableParallelism(), manyCores])) {
    const { megabytes, threads, espeaks } = await peaksWith(cores)
    report({
      name: `Peak memory over every screen, with threads for ${cores} cores`,
      value: megabytes,
      unit: 'MB',
      atMost: 350,
      note: `at most ${threads} threads and ${espeaks} eSpeaks at once`
    })
  }
}
