import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { type Flag, flagNames } from '../../src/common/contracts/flags'
import type { Take } from '../../src/common/contracts/takes'
import { asksAgain } from '../../src/renderer/capture/next-step'
import { bluethroatJson, initProject } from '../../test/support/cli'
import { temporaryFolder } from '../../test/support/folders'
import type { Figure } from '../figures'
import type { RealSpeaker } from '../speakers'
import { byGroup, groupsOf, percentOf } from './shares'

type Checked = Pick<Take, 'flags' | 'faults' | 'words'> & Omit<RealSpeaker, 'clips'>

/** So that one large corpus does not swamp the others. */
const mostClipsEach = 40
const alarms: Flag[] = ['misread', 'cut-off', 'dropout', 'disturbed']

/** Imports a speaker into a new project, and gives what `takes list` or `takes check` prints. */
function takesOf({ clips, ...speaker }: RealSpeaker, verb: 'list' | 'check'): Checked[] {
  const folder = temporaryFolder()
  mkdirSync(join(folder, 'wavs'))
  clips.forEach(({ path }, index) => copyFileSync(path, join(folder, 'wavs', `t${index}${extname(path)}`)))
  writeFileSync(join(folder, 'metadata.csv'), clips.map(({ text }, index) => `t${index}|${text}\n`).join(''))
  const project = initProject(speaker.language)
  bluethroatJson('takes', 'import', project, folder)
  const takes: Checked[] = bluethroatJson('takes', verb, project)
  if (takes.length !== clips.length)
    throw new Error(`Only ${takes.length} takes of ${speaker.name} were imported.`)
  return takes.map(({ flags, faults, words }) => ({ ...speaker, flags, faults, words }))
}

const has =
  (flag: Flag) =>
  (take: Checked): boolean =>
    take.flags.includes(flag)

const isAlarm = (take: Checked): boolean =>
  alarms.some((flag) => take.flags.includes(flag)) || asksAgain(take as unknown as Take)

function countsOf(takes: Checked[]): string {
  const counts = flagNames.map((flag) => [flag, takes.filter(has(flag)).length] as const)
  return counts.flatMap(([flag, count]) => (count > 0 ? `${flag} ${count}` : [])).join(', ')
}

/** Every check of the built product, with no recogniser, on takes that are taken to be correct. */
export function* correctTakes(speakers: RealSpeaker[]): Generator<Figure> {
  const takes = speakers.flatMap((speaker) =>
    takesOf({ ...speaker, clips: speaker.clips.slice(0, mostClipsEach) }, 'check')
  )
  const share = (name: string, holds: (take: Checked) => boolean, atMost?: number): Figure => ({
    name,
    value: percentOf(takes, holds),
    unit: '%',
    atMost,
    note: byGroup(takes, ({ language }) => language, holds)
  })
  yield share(`Correct takes with an alarm, of ${takes.length} by ${speakers.length} speakers`, isAlarm, 3)
  const butMisread = (flags: Flag[]): Flag[] => flags.filter((flag) => flag !== 'misread')
  yield share('  Other than misread', (take) =>
    isAlarm({ ...take, flags: butMisread(take.flags), faults: butMisread(take.faults) })
  )
  const bySpeaker = groupsOf(takes, ({ name }) => name).filter(([, own]) => own.some(isAlarm))
  yield {
    name: '  Of the speaker with the most',
    value: Math.max(0, ...bySpeaker.map(([, own]) => percentOf(own, isAlarm))),
    unit: '%',
    atMost: 20,
    note: bySpeaker
      .map(
        ([name, own]) =>
          `${name} ${own.filter(isAlarm).length}/${own.length} (${countsOf(own.filter(isAlarm))})`
      )
      .join('; ')
  }
  yield share('Correct takes flagged for pace', has('pace'), 4)
  yield share('Correct takes whose words are not judged', ({ words }) => words === 'not-judged')
  yield {
    name: 'Correct takes with any flag',
    value: percentOf(takes, ({ flags }) => flags.length > 0),
    unit: '%',
    note: countsOf(takes)
  }
}

/** A whole corpus, which was trimmed tightly. */
export function studioCorpus(speaker: RealSpeaker): Figure {
  const takes = takesOf(speaker, 'list')
  const name = `${speaker.name} on import: cut-off, of ${takes.length}`
  return { name, value: percentOf(takes, has('cut-off')), unit: '%', atMost: 3, note: countsOf(takes) }
}
