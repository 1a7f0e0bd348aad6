import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { mkdirSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { createInterface } from 'node:readline'
import { median } from '../../src/common/statistics'
import { readAudio } from '../../src/main/audio/read'
import { resample } from '../../src/main/audio/resample'
import type { Call } from '../../src/main/studio/commands'
import { bluethroatJson, executable, initProject, isolatedEnv } from '../../test/support/cli'
import { temporaryFile, temporaryFolder } from '../../test/support/folders'
import { connectTo } from '../../test/support/socket-client'
import { type Figure, secondsOf } from '../figures'
import { realSpeakers } from '../speakers'

interface Reading {
  text: string
  samples: Float32Array
}

const rateHz = 48_000
const takeSeconds = 5
const counts = { waitedFor: 3, inJob: 20 }

/** Studio sentences of just under 5 s, filled up to that. */
async function readings(count: number): Promise<Reading[]> {
  const found: Reading[] = []
  for (const { path, text } of realSpeakers().find(({ name }) => name.endsWith('slt'))!.clips) {
    if (text.length < 65 || found.length === count) continue
    const audio = await readAudio(path)
    const seconds = audio.channels[0].length / audio.rateHz
    if (seconds < takeSeconds - 1 || seconds > takeSeconds) continue
    const samples = new Float32Array(takeSeconds * rateHz)
    samples.set(resample(audio.channels[0], audio.rateHz, rateHz))
    found.push({ text, samples })
  }
  return found
}

async function timeChecks(call: Call, takes: Reading[]): Promise<{ verdict: number; hour: number }> {
  const [[{ id: script }], [{ id: speaker }]] = [await call('script.list'), await call('speakers.list')]
  const prompts = await call('script.prompts', { script })
  await Promise.all([call('booth.open'), call('labels.warmUp')])
  const waits: number[] = []
  for (const [at, { samples }] of takes.entries()) {
    const id = randomUUID()
    await call('capture.begin', {
      id,
      prompt: prompts[at].id,
      speaker,
      device: 'Bench',
      format: { rateHz, channels: 1 }
    })
    await call('capture.append', { id, channels: [samples] })
    const seconds = await secondsOf(async () => {
      const { take } = await call('capture.finish', { id })
      if (at < counts.waitedFor) await call('labels.checkReading', { take: take!.id })
    })
    if (at < counts.waitedFor) waits.push(seconds)
  }
  const jobSeconds = await secondsOf(() => call('takes.check'))
  return { verdict: median(waits), hour: (jobSeconds * 3600) / (counts.inJob * takeSeconds) }
}

/** Runs the built product as a process of its own, with only this model, or none. */
async function measure(
  takes: Reading[],
  model?: string
): Promise<Record<'verdict' | 'hour' | 'megabytes', number>> {
  const [folder, home] = [initProject(), temporaryFolder()]
  bluethroatJson(
    'script',
    'import',
    folder,
    'main',
    temporaryFile('main.txt', takes.map(({ text }) => text).join('\n'))
  )
  if (model) {
    mkdirSync(join(home, 'settings', 'models'), { recursive: true })
    symlinkSync(model, join(home, 'settings', 'models', basename(model)), 'junction')
  }
  const args = [
    '--require',
    join(__dirname, '..', 'memory', 'meter.cjs'),
    executable,
    'serve',
    folder,
    '--no-open'
  ]
  const server = spawn(process.execPath, args, {
    env: { ...isolatedEnv(home), METER_CORES: '2' },
    stdio: ['ignore', 'pipe', 'inherit']
  })
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]()
  const { call } = await connectTo(/http\S+/.exec((await lines.next()).value!)![0])
  const times = await timeChecks(call, takes).finally(() => server.kill())
  return { ...times, megabytes: JSON.parse((await lines.next()).value!).megabytes }
}

export async function reportSpeed(report: (figure: Figure) => void, models: string[]): Promise<void> {
  const takes = await readings(counts.waitedFor + counts.inJob)
  const plain = await measure(takes)
  for (const model of models) {
    const { verdict, hour, megabytes } = await measure(takes, model)
    const name = basename(model)
    const atMost = name === 'whisper-base' ? 2 : undefined
    report({
      name: `${name}: from the end of a 5 s take to its verdict`,
      value: verdict,
      unit: 's',
      atMost,
      note: `${plain.verdict.toFixed(2)} s with none`
    })
    report({
      name: '  checking an hour of such takes',
      value: hour / 60,
      unit: 'min',
      note: `${(plain.hour / 60).toFixed(1)} min with none`
    })
    report({
      name: '  peak memory, recording and then checking',
      value: megabytes,
      unit: 'MB',
      note: `${Math.round(plain.megabytes)} MB with none`
    })
  }
}
