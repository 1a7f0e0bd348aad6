import { execFileSync, spawnSync } from 'node:child_process'
import { appendFileSync, linkSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { seededRandom } from '../src/common/random'
import { median } from '../src/common/statistics'
import { toDb } from '../src/main/audio/decibels'
import { loudnessLufs, samplePeak } from '../src/main/audio/loudness'
import { readAudio } from '../src/main/audio/read'
import { resample } from '../src/main/audio/resample'
import { encodeSamples, wavHeader } from '../src/main/audio/wav/write'
import { batchThreadCount } from '../src/main/runtime/lanes'
import { executable, isolatedEnv } from '../test/support/cli'
import { temporaryFile, temporaryFolder } from '../test/support/folders'
import { lacks, shared } from '../test/support/needs'
import {
  cleanSpeech,
  ffmpegLevels,
  filesIn,
  recording,
  samplesIn,
  tone,
  wavOf
} from '../test/support/signals'
import { type Bench, inTurns, secondsOf } from './figures'

type Report = Parameters<Bench>[0]

const rateHz = 48_000
const runs = 5
const soxLine =
  `ls in | xargs -P${batchThreadCount} -I{} sox -V1 in/{} -b 16 out/{} rate 22050 sinc -t 40 50 ` +
  'silence 1 0.02 1% reverse silence 1 0.02 1% reverse norm -1'

/** An hour in files of 2 to 9 s: real sentences with their room noise, cut or joined to a random length. */
async function writeHour(folder: string, oneFile: string): Promise<void> {
  const sentences = lacks('shared')
    ? [recording(4, rateHz)]
    : await Promise.all(filesIn(cleanSpeech).map(samplesIn))
  const random = seededRandom(1)
  mkdirSync(folder)
  writeFileSync(oneFile, wavHeader({ rateHz, channelCount: 1, format: 16 }, 3600 * rateHz))
  for (let left = 3600 * rateHz, count = 0; left > 0; count++) {
    const samples = new Float32Array(
      left < 9 * rateHz ? left : Math.min(left - 2 * rateHz, (2 + 7 * random()) * rateHz)
    )
    for (let at = 0; at < samples.length;) {
      const sentence = sentences[Math.floor(random() * sentences.length)]
      samples.set(sentence.subarray(0, samples.length - at), at)
      at += sentence.length
    }
    writeFileSync(join(folder, `s${count}.wav`), wavOf(samples, rateHz))
    appendFileSync(oneFile, encodeSamples([samples], 16))
    left -= samples.length
  }
}

async function measureSpeed(report: Report): Promise<void> {
  const folder = temporaryFolder()
  const [hour, tenHours, oneFile, out] = ['in', 'ten', 'hour.wav', 'out'].map((name) => join(folder, name))
  await writeHour(hour, oneFile)
  mkdirSync(tenHours)
  for (const name of readdirSync(hour)) {
    for (let copy = 0; copy < 10; copy++) linkSync(join(hour, name), join(tenHours, `${copy}-${name}`))
  }

  const meter = temporaryFile(
    'meter.cjs',
    `process.on('exit', () => console.error('kB', process.resourceUsage().maxRSS))`
  )
  let megabytes = 0
  const convert = (input: string): void => {
    const args = ['--require', meter, executable, 'convert', input, out, '--rate', '22050']
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env: isolatedEnv() })
    if (status !== 0) throw new Error(stderr)
    megabytes = Number([...stderr.matchAll(/^kB (\d+)/gm)].at(-1)?.[1]) / 1024
  }
  const shell = (line: string): unknown => execFileSync('sh', ['-c', line], { cwd: folder })
  const afresh = (work: () => unknown): Promise<number> => {
    rmSync(out, { recursive: true, force: true })
    mkdirSync(out)
    return secondsOf(work)
  }
  const rangeOf = (times: number[]): string =>
    `${Math.min(...times).toFixed(2)} to ${Math.max(...times).toFixed(2)} s`

  const peers = ['cp in/* out', ...(lacks('sox') ? [] : [soxLine])]
  const [times, copyTimes, soxTimes] = await inTurns(runs, [
    () => afresh(() => convert(hour)),
    ...peers.map((line) => () => afresh(() => shell(line)))
  ])
  const ours = median(times)
  report({
    name: 'An hour of 48 kHz speech to 22,050 Hz, whole process',
    value: ours,
    unit: 's',
    note: `the median of ${runs}, ${rangeOf(times)}`
  })
  if (soxTimes) {
    report({
      name: 'Speed beside SoX, in turns',
      value: median(soxTimes) / ours,
      unit: '×',
      atLeast: 4,
      note: `SoX ${median(soxTimes).toFixed(2)} s, ${rangeOf(soxTimes)}`
    })
  }
  const copy = median(copyTimes)
  report({ name: 'Time beside cp', value: ours / copy, unit: '×', note: `cp ${copy.toFixed(2)} s` })
  await afresh(() => convert(hour))
  report({
    name: 'The same again, with nothing changed',
    value: await secondsOf(() => convert(hour)),
    unit: 's'
  })
  const ten = await afresh(() => convert(tenHours))
  report({
    name: 'Ten hours beside one',
    value: ten / ours,
    unit: '×',
    atMost: 11,
    note: `${ten.toFixed(1)} s`
  })
  report({ name: 'Memory for ten hours', value: megabytes, unit: 'MB', atMost: 500 })
  const long = await afresh(() => convert(oneFile))
  report({
    name: 'Memory for one file of an hour',
    value: megabytes,
    unit: 'MB',
    atMost: 500,
    note: `${long.toFixed(1)} s`
  })
}

function measureAliasing(report: Report): void {
  let worst = 0
  for (const [fromHz, toHz] of [
    [48_000, 22_050],
    [48_000, 16_000],
    [44_100, 16_000],
    [96_000, 44_100],
    [44_056, 22_050]
  ]) {
    for (let step = 0; step < 40; step++) {
      const hz = toHz / 2 + ((fromHz - toHz) / 2) * (step / 40) ** 2
      const aliased = resample(tone(hz, 0.5, fromHz, 1, 1), fromHz, toHz)
      worst = Math.max(worst, samplePeak(aliased.subarray(toHz / 10, -toHz / 10)))
    }
  }
  report({
    name: 'Alias rejection, worst of 200 tones at five ratios',
    value: -toDb(worst),
    unit: 'dB',
    atLeast: 110
  })
}

async function measureLoudness(report: Report): Promise<void> {
  const sets = [
    'voicebank-48k/clean',
    'voicebank-48k/noisy',
    'ljspeech/wavs',
    'cmu-arctic',
    'mfa',
    'thorsten-de'
  ]
  const files = sets.flatMap((set) => filesIn(shared('data', 'speech', set)))
  let worst = 0
  for (const file of files) {
    const { channels, rateHz } = await readAudio(file)
    worst = Math.max(worst, Math.abs(loudnessLufs(channels[0], rateHz) - ffmpegLevels(file).lufs))
  }
  report({
    name: `Loudness beside FFmpeg, worst of ${files.length} recordings`,
    value: worst,
    unit: 'LU',
    atMost: 0.1
  })
}

export const run: Bench = async (report) => {
  await measureSpeed(report)
  measureAliasing(report)
  if (!lacks('shared', 'ffmpeg')) await measureLoudness(report)
}
