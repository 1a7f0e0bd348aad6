import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { trackPitch } from '../../src/main/audio/analysis/pitch'
import type { Clip } from '../../test/support/faults'
import { temporaryFile, temporaryFolder } from '../../test/support/folders'
import type { Figure } from '../figures'

const percent = (hits: number, total: number): number => (100 * hits) / total

function praatPitch(clip: Clip): number[] {
  const out = join(temporaryFolder(), 'f0.txt')
  const script = [
    `Read from file: "${clip.path}"`,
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

export function pitchAgainstPraat(clips: Clip[]): Figure {
  const pairs = clips.flatMap((clip) => {
    const { f0Hz } = trackPitch(clip.samples, clip.rateHz)
    return praatPitch(clip).map((theirs, frame) => ({ theirs, ours: f0Hz[frame] ?? 0 }))
  })
  const voiced = pairs.filter(({ theirs, ours }) => theirs > 0 && ours > 0)
  const agreeing = pairs.filter(({ theirs, ours }) => theirs > 0 === ours > 0)
  const close = voiced.filter(({ theirs, ours }) => Math.abs(ours / theirs - 1) < 0.05)
  const note = `voiced or not alike in ${percent(agreeing.length, pairs.length).toFixed(1)}% of frames`
  return {
    name: 'Pitch within 5% of Praat’s, on frames voiced in both',
    value: percent(close.length, voiced.length),
    unit: '%',
    note
  }
}
