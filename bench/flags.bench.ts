import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Flag, hasFault } from '../src/common/flags'
import { seededRandom } from '../src/common/random'
import { trackPitch } from '../src/main/audio/analysis/pitch'
import { readAudio } from '../src/main/audio/read'
import { judgePace, paceOf, usualPaceOf } from '../src/main/takes/checks/pace'
import { judgeAudio } from '../src/main/takes/checks/verdict'
import { type Clip, faults, flagsOf, isClean, realSpeech } from '../test/support/faults'
import { temporaryFile, temporaryFolder } from '../test/support/folders'
import { lacks, shared } from '../test/support/needs'
import type { Bench } from './figures'

type Report = Parameters<Bench>[0]

const percent = (hits: number, total: number): number => (100 * hits) / total
/** The thresholds were set with other seeds than these. */
const seeds = [101, 102]

function injectedFaults(report: Report, clips: Clip[]): void {
  for (const [flag, ways] of Object.entries(faults)) {
    const counts = Object.entries(ways).map(([way, spoil]) => {
      const hits = seeds
        .map(seededRandom)
        .flatMap((random) =>
          clips.filter((clip) => flagsOf(spoil(clip, random), clip.rateHz).includes(flag as Flag))
        )
      return { way, share: percent(hits.length, seeds.length * clips.length) }
    })
    const value = counts.reduce((sum, { share }) => sum + share, 0) / counts.length
    const note = counts.map(({ way, share }) => `${way}: ${share.toFixed(0)}%`).join('; ')
    report({ name: `Flagged as ${flag}`, value, unit: '%', atLeast: 90, note })
  }
}

function clipPace({ text, samples, rateHz }: Clip): number | null {
  const { spokenSeconds, measures } = judgeAudio({ rateHz, channels: [samples] })
  return paceOf(text, spokenSeconds, measures.snrDb)
}

async function atTempo(clip: Clip, tempo: number): Promise<Clip> {
  const file = join(temporaryFolder(), 'tempo.wav')
  execFileSync('sox', [
    '-R',
    '-V1',
    shared('data/speech', clip.name),
    file,
    'gain',
    '-3',
    'tempo',
    '-s',
    String(tempo)
  ])
  return { ...clip, samples: (await readAudio(file)).channels[0] }
}

/** Returns the clean takes that are flagged. Only two speakers have enough takes for a pace of their own. */
async function pace(report: Report, clips: Clip[]): Promise<Clip[]> {
  const falseAlarms: Clip[] = []
  const hits = new Map([0.6, 0.7, 1.4, 1.5, 1.7].map((tempo) => [tempo, 0]))
  let total = 0
  for (const speaker of ['ljspeech/', 'voicebank']) {
    const own = clips.filter(({ name }) => name.startsWith(speaker))
    const paces = own.map(clipPace)
    for (const [index, clip] of own.entries()) {
      const usual = usualPaceOf(paces.filter((_, other) => other !== index).flatMap((value) => value ?? []))
      if (judgePace(paces[index], usual).length > 0) falseAlarms.push(clip)
      for (const [tempo, count] of hits)
        hits.set(tempo, count + judgePace(clipPace(await atTempo(clip, tempo)), usual).length)
      total++
    }
  }
  const note = [...hits]
    .map(([tempo, count]) => `× ${tempo}: ${percent(count, total).toFixed(0)}%`)
    .join('; ')
  const value = percent(
    [...hits.values()].reduce((a, b) => a + b),
    total * hits.size
  )
  report({ name: 'Flagged as pace', value, unit: '%', atLeast: 90, note })
  return falseAlarms
}

function cleanTakes(report: Report, all: Clip[], offPace: Clip[]): void {
  const judged = all.map((clip) => ({
    clip,
    flags: [...flagsOf(clip.samples, clip.rateHz), ...(offPace.includes(clip) ? ['pace' as const] : [])]
  }))
  const list = (chosen: typeof judged): string =>
    chosen.map(({ clip, flags }) => `${clip.name.split('/').at(-1)} ${flags.join('+')}`).join(', ')
  const clean = judged.filter(({ clip }) => isClean(clip))
  const faulty = clean.filter(({ flags }) => hasFault(flags))
  const others = judged.filter(({ clip }) => !isClean(clip))
  report({
    name: `Fault flags on ${clean.length} clean takes`,
    value: percent(faulty.length, clean.length),
    unit: '%',
    atMost: 10,
    note: list(faulty)
  })
  report({
    name: 'Clean takes with the warning "loud"',
    value: clean.filter(({ flags }) => flags.includes('loud')).length
  })
  report({
    name: `Flagged among the ${others.length} noisy, whispered or thumping takes`,
    value: others.filter(({ flags }) => hasFault(flags)).length,
    note: list(others)
  })
}

function praatPitch(clip: Clip): number[] {
  const out = join(temporaryFolder(), 'f0.txt')
  const script = [
    `Read from file: "${shared('data/speech', clip.name)}"`,
    'duration = Get total duration',
    'To Pitch: 0.01, 60, 500',
    'for frame from 0 to duration * 100',
    'hz = Get value at time: frame / 100, "Hertz", "nearest"',
    `appendFileLine: "${out}", hz`,
    'endfor'
  ]
  execFileSync('praat', ['--run', temporaryFile('pitch.praat', script.join('\n'))])
  return readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .map((line) => Number(line) || 0)
}

function pitch(report: Report, clips: Clip[]): void {
  const pairs = clips.flatMap((clip) => {
    const { f0Hz } = trackPitch(clip.samples, clip.rateHz)
    return praatPitch(clip).map((theirs, frame) => ({ theirs, ours: f0Hz[frame] ?? 0 }))
  })
  const voiced = pairs.filter(({ theirs, ours }) => theirs > 0 && ours > 0)
  const agreeing = pairs.filter(({ theirs, ours }) => theirs > 0 === ours > 0)
  const close = voiced.filter(({ theirs, ours }) => Math.abs(ours / theirs - 1) < 0.05)
  const note = `voiced or not alike in ${percent(agreeing.length, pairs.length).toFixed(1)}% of frames`
  report({
    name: 'Pitch within 5% of Praat’s, on frames voiced in both',
    value: percent(close.length, voiced.length),
    unit: '%',
    note
  })
}

export const run: Bench = async (report) => {
  if (lacks('shared', 'sox', 'praat')) return
  const all = await realSpeech()
  const clean = all.filter(isClean)
  injectedFaults(report, clean)
  cleanTakes(report, all, await pace(report, clean))
  pitch(report, clean)
}
