import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { type Flag, hasFault } from '../src/common/contracts/flags'
import { seededRandom, shuffled } from '../src/common/random'
import { type Clip, faults, flagsOf, isClean, realSpeech, speechIn } from '../test/support/faults'
import { temporaryFolder } from '../test/support/folders'
import { lacks } from '../test/support/needs'
import type { Bench, Figure } from './figures'
import { flagsByCommandLine, type Trial, voiceOf } from './flags/command-line'
import { pitchAgainstPraat } from './flags/pitch'
import { percentOf } from './flags/shares'
import { paceFaults, soxFaults, type Spoiler } from './flags/sox-faults'

type Random = () => number
/** A clean trial has no `way`. */
type Spoilt = Trial & { way?: string }
type Outcome = Pick<Spoilt, 'clip' | 'way'> & { flags: Flag[] }

/** Another seed, and a folder of other speakers' folders, try the checks on what they were not tuned on. */
const seed = Number(process.env.FLAGS_SEED ?? 201)
const otherSpeech = process.env.FLAGS_SPEECH

const untouched = (clips: Clip[], group: string): Spoilt[] =>
  clips.map((clip) => ({ clip, file: clip.path, group }))

function spoil(clips: Clip[], ways: Record<string, Spoiler>, group: string, random: Random): Spoilt[] {
  const folder = temporaryFolder()
  const trials = Object.entries(ways).flatMap(([way, spoiler], wayIndex) =>
    clips.map((clip, index) => {
      const file = join(folder, `${wayIndex}-${index}.wav`)
      return { clip, file, group, way, command: spoiler(clip, file, random) }
    })
  )
  // Starting each from this large process would take longer than SoX does.
  const input = trials.map(({ command }) => command).join('\0')
  execFileSync('xargs', ['-0', '-n1', '-P2', 'sh', '-c'], { input })
  return trials
}

/** The figure is that of the way which is flagged least. */
function flagged(name: string, flag: Flag, outcomes: Outcome[]): Figure {
  const ways = [...new Set(outcomes.flatMap(({ way }) => way ?? []))]
  const shares = ways.map((way) =>
    percentOf(
      outcomes.filter((outcome) => outcome.way === way),
      ({ flags }) => flags.includes(flag)
    )
  )
  const note = ways.map((way, index) => `${way}: ${shares[index].toFixed(0)}%`).join('; ')
  return { name: `${name}, the worst way`, value: Math.min(...shares), unit: '%', atLeast: 90, note }
}

function falselyFlagged(name: string, outcomes: Outcome[], isFalse: (flags: Flag[]) => boolean): Figure {
  const wrong = outcomes.filter(({ flags }) => isFalse(flags))
  return {
    name: `${name}, of ${outcomes.length}`,
    value: percentOf(outcomes, ({ flags }) => isFalse(flags)),
    unit: '%',
    atMost: 10,
    note: listOf(wrong)
  }
}

function listOf(outcomes: Outcome[]): string {
  return [
    ...new Set(outcomes.map(({ clip, flags }) => `${clip.name.split('/').at(-1)} ${flags.join('+')}`))
  ].join(', ')
}

function* madeInProcess(clips: Clip[], random: Random): Generator<Figure> {
  for (const [flag, ways] of Object.entries(faults)) {
    const outcomes = Object.entries(ways).flatMap(([way, fault]) =>
      clips.map((clip) => ({ clip, way, flags: flagsOf(fault(clip, random), clip.rateHz) }))
    )
    const figure = flagged(`By sound alone: ${flag}`, flag as Flag, outcomes)
    // The sound is only half of the check for cuts.
    yield flag === 'cut-off' ? { ...figure, atLeast: undefined } : figure
  }
}

function* madeBySox(clips: Clip[], random: Random): Generator<Figure> {
  for (const [flag, ways] of Object.entries(soxFaults)) {
    const trials = spoil(clips, ways, 'spoilt', random)
    // Only the words show a cut in a pause, and only `takes check` listens to them.
    const outcomes =
      flag === 'cut-off'
        ? flagsByCommandLine([...untouched(clips, 'spoilt'), ...trials], 'check')
        : flagsByCommandLine(trials, 'list')
    yield flagged(`By command line: ${flag}`, flag as Flag, outcomes)
  }
}

/** Each spoilt take is judged twice: where a third of the speaker's takes are spoilt, and beside four clean ones. */
function* pace(all: Clip[], random: Random): Generator<Figure> {
  const sameVoice = (clip: Clip): Clip[] => all.filter((other) => voiceOf(other) === voiceOf(clip))
  const clips = all.filter((clip) => sameVoice(clip).length >= 10)
  const trials = spoil(clips, paceFaults, '', random)
  const halves = trials.map((trial, index) => ({ ...trial, group: `${trial.way} ${index % 2}` }))
  const groups = [...new Set(halves.map(({ group }) => group))]
  const many = shuffled([...halves, ...groups.flatMap((group) => untouched(clips, group))], random)
  const few = trials
    .filter(({ way }) => way === 'tempo 0.7' || way === 'tempo 1.4')
    .flatMap((trial, index) => {
      const others = shuffled(
        sameVoice(trial.clip).filter((clip) => clip !== trial.clip),
        random
      )
      return [...untouched(others.slice(0, 4), `${index}`), { ...trial, group: `${index}` }]
    })
  for (const [name, chosen] of [
    ['a third of the takes', many],
    ['one of five takes', few]
  ] as const) {
    const outcomes = flagsByCommandLine(chosen, 'list')
    yield flagged(`By command line: pace of ${name}`, 'pace', outcomes)
    const clean = outcomes.filter(({ way }) => !way)
    yield falselyFlagged('  Clean takes among them flagged for pace', clean, (flags) =>
      flags.includes('pace')
    )
  }
}

function* asRecorded(all: Clip[]): Generator<Figure> {
  const trials = all.flatMap((clip) => untouched([clip], isClean(clip) ? 'clean' : 'other'))
  const outcomes = flagsByCommandLine(trials, 'check')
  const clean = outcomes.filter(({ clip }) => isClean(clip))
  const others = outcomes.filter(({ clip }) => !isClean(clip))
  yield falselyFlagged('Clean takes with a fault flag, misread included', clean, hasFault)
  yield {
    name: 'Clean takes with the warning "loud"',
    value: clean.filter(({ flags }) => flags.includes('loud')).length
  }
  yield {
    name: `Flagged among the ${others.length} noisy, whispered or thumping takes`,
    value: others.filter(({ flags }) => hasFault(flags)).length,
    note: listOf(others)
  }
}

export const run: Bench = async (report) => {
  if (lacks('shared', 'sox', 'praat')) return
  const all = await (otherSpeech ? speechIn(otherSpeech) : realSpeech())
  const clean = all.filter(isClean)
  const random = seededRandom(seed)
  const parts = [asRecorded(all), madeInProcess(clean, random), madeBySox(clean, random), pace(clean, random)]
  for (const figures of parts) for (const figure of figures) report(figure)
  report(pitchAgainstPraat(clean))
}
