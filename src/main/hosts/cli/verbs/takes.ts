import { join } from 'node:path'
import { UserError } from '../../../../common/failure'
import { countOf, formatDuration } from '../../../../common/format'
import { describeImport } from '../../../../common/contracts/take-import'
import { type FrameSpan, longestImportSeconds, type Take } from '../../../../common/contracts/takes'
import type { Cli } from '../cli'
import { numberIn } from './audio-options'

interface Names {
  speaker?: string
  script?: string
}

function toJson(take: Take, folder: string): object {
  return {
    prompt: take.promptName,
    speaker: take.speakerName,
    number: take.number,
    best: take.best,
    file: join(folder, take.file),
    flags: take.flags,
    faults: take.faults,
    words: take.words,
    heard: take.heard,
    id: take.id,
    text: take.text,
    session: take.session,
    recordedAt: new Date(take.recordedAt).toJSON(),
    seconds: take.frames / take.rateHz,
    rate: take.rateHz,
    synthetic: take.synthetic,
    unwanted: take.unwanted,
    note: take.note,
    trim: take.trim,
    repaired: take.repaired,
    dismissed: take.dismissed,
    details: Object.fromEntries(take.findings.map(({ flag, detail }) => [flag, detail])),
    measures: take.measures
  }
}

function remarksOn({ measures, words, repaired }: Take): string[] {
  if (!measures) return ['not checked']
  return [
    ...(words === 'unchecked' ? ['words not checked'] : words === 'not-judged' ? ['words not judged'] : []),
    ...(repaired ? ['trimmed to its reading'] : [])
  ]
}

function toTable(takes: Take[]): string[] {
  const rows = [
    ['Prompt', 'Speaker', 'Take', 'Length', 'Flags'],
    ...takes.map((take) => [
      take.promptName,
      take.speakerName + (take.synthetic ? ' (synthetic)' : ''),
      take.best ? `${take.number} best` : `${take.number}`,
      formatDuration(take.frames / take.rateHz),
      [...take.flags, ...remarksOn(take)].join(', ')
    ])
  ]
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0)
  )
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd()
  )
}

/** A take whose file lies outside the project is refused rather than listed, so that no script follows its path. */
async function printTakes(cli: Cli, takes: Take[]): Promise<void> {
  const { folder } = (await cli.call('project.current'))!
  const outside = new Set(await cli.call('takes.outside'))
  for (const { id, file } of takes) {
    if (outside.has(id))
      cli.refuse(`The take "${file}" lies outside the project. Move it to the trash in Review.`)
  }
  const listed = takes.filter(({ id }) => !outside.has(id))
  const flagged = listed.filter(({ flags }) => flags.length > 0).length
  const total = `${countOf(listed.length, 'take')}, ${flagged} flagged.`
  cli.print(
    listed.map((take) => toJson(take, folder)),
    listed.length > 0 ? [...toTable(listed), total] : 'There are no takes yet.'
  )
}

function named<T extends { name: string }>(items: T[], name: string | undefined, what: string): T {
  const found = items.find((item) => item.name.toLowerCase() === name?.toLowerCase())
  if (found ?? (name === undefined && items.length === 1)) return found ?? items[0]
  const cause = name === undefined ? `The project has several ${what}s` : `There is no ${what} "${name}"`
  const names = items.map((item) => `"${item.name}"`).join(', ')
  throw new UserError(`no-such-${what}`, `${cause}. Give --${what} one of ${names || 'its names'}.`)
}

interface TrimFlags extends Names {
  from?: number
  to?: number
}

/** Lengths are printed rounded, so an end that lies this little beyond the take is its end. */
const roundingSeconds = 0.05

async function bestTakeOf(cli: Cli, prompt: string, names: Names): Promise<Take> {
  const scripts = await cli.call('script.list')
  const speakers = await cli.call('speakers.list')
  const listed = await cli.call('takes.list', {
    speaker: names.speaker === undefined ? undefined : named(speakers, names.speaker, 'speaker').id,
    script: names.script === undefined ? undefined : named(scripts, names.script, 'script').id
  })
  const takes = listed.filter(
    ({ best, promptName }) => best && promptName.toLowerCase() === prompt.toLowerCase()
  )
  if (takes.length === 0) {
    const whose = names.speaker === undefined ? '' : ` by "${names.speaker}"`
    throw new UserError(
      'no-such-take',
      `There is no take of "${prompt}"${whose}. "bluethroat takes list" names the prompts that have one.`
    )
  }
  const speaker = named(
    speakers.filter(({ id }) => takes.some((take) => take.speaker === id)),
    names.speaker,
    'speaker'
  )
  const own = takes.filter((take) => take.speaker === speaker.id)
  const script = named(
    scripts.filter(({ id }) => own.some((take) => take.script === id)),
    names.script,
    'script'
  )
  return own.find((take) => take.script === script.id)!
}

function trimOf({ promptName, rateHz, frames }: Take, { from, to }: TrimFlags): FrameSpan | null {
  if (from === undefined && to === undefined) return null
  const seconds = frames / rateHz
  const startFrame = Math.round((from ?? 0) * rateHz)
  const endFrame = Math.min(frames, Math.round((to ?? seconds) * rateHz))
  if (startFrame < endFrame && (to ?? 0) <= seconds + roundingSeconds) return { startFrame, endFrame }
  throw new UserError(
    'bad-trim',
    `The best take of "${promptName}" lasts ${seconds.toFixed(2)} s. Give a --from that is before --to, and both within it.`
  )
}

async function runTrim(cli: Cli, project: string, prompt: string, flags: TrimFlags): Promise<void> {
  await cli.open(project)
  const before = await bestTakeOf(cli, prompt, flags)
  await cli.call('takes.setTrim', { take: before.id, trim: trimOf(before, flags) })
  const [take] = await cli.call('takes.rows', { takes: [before.id] })
  const secondsAt = (frame: number): string => (frame / take.rateHz).toFixed(2)
  const kept = take.trim ? `${secondsAt(take.trim.startFrame)} to ${secondsAt(take.trim.endFrame)} s` : 'all'
  cli.print(toJson(take, (await cli.call('project.current'))!.folder), [
    `Keeping ${kept} of take ${take.number} of ${take.promptName}.`,
    `Flags: ${[...take.flags, ...remarksOn(take)].join(', ') || 'none'}.`
  ])
}

export function addTakeVerbs(cli: Cli): void {
  cli.group('takes', 'Import, list, check and trim recordings')

  cli
    .verb('takes import', 'Add recordings as takes', 'takes import my-voice recordings --speaker Ada')
    .argument('<project>', 'the project folder')
    .argument(
      '<folder>',
      'audio named after prompt ids, a Redstart or LJSpeech folder, or a list of transcripts'
    )
    .option('--speaker <name>', 'whose recordings they are; a new name adds a speaker')
    .option('--script <name>', 'the script that has their prompts, or that is to get them')
    .action(async (project: string, folder: string, { speaker, script }: Names) => {
      await cli.open(project)
      const result = await cli.call('takes.import', { paths: [folder], speaker, script })
      for (const warning of result.warnings) cli.warn(warning)
      for (const refusal of result.refused) cli.refuse(refusal)
      const { takes, ...rest } = result
      cli.print({ imported: takes.length, ...rest }, [
        ...describeImport(result),
        ...(takes.length > 0 ? ['"bluethroat takes check" also looks for misreads.'] : [])
      ])
    })

  cli
    .verb('takes list', 'List the takes, in the order of their scripts', 'takes list my-voice --json')
    .argument('<project>', 'the project folder')
    .action(async (project: string) => {
      await cli.open(project)
      await printTakes(cli, await cli.call('takes.list'))
    })

  cli
    .verb(
      'takes check',
      'Bring every take’s checks up to date, and list the takes worst first',
      'takes check my-voice'
    )
    .argument('<project>', 'the project folder')
    .action(async (project: string) => {
      await cli.open(project)
      for (const problem of await cli.call('takes.check')) cli.refuse(problem)
      const takes = await cli.call('takes.order', { view: 'all', sort: 'worst' })
      await printTakes(cli, await cli.call('takes.rows', { takes }))
    })

  cli
    .verb(
      'takes trim',
      'Keep part of a prompt’s best take, and check it again. With no times, keep all of it',
      'takes trim my-voice s0012 --from 1.8'
    )
    .argument('<project>', 'the project folder')
    .argument('<prompt>', 'the prompt’s id')
    .option(
      '--from <seconds>',
      'where the kept part starts (default: the take’s start)',
      numberIn({ min: 0, max: longestImportSeconds })
    )
    .option(
      '--to <seconds>',
      'where it ends (default: the take’s end)',
      numberIn({ min: 0, max: longestImportSeconds })
    )
    .option('--speaker <name>', 'whose take, if several speakers have one')
    .option('--script <name>', 'which script’s prompt, if several have that id')
    .action((project: string, prompt: string, flags: TrimFlags) => runTrim(cli, project, prompt, flags))

  cli
    .verb(
      'takes redstart',
      'Write prompts and takes as a Redstart voice folder',
      'takes redstart my-voice voice-folder'
    )
    .argument('<project>', 'the project folder')
    .argument('<folder>', 'a new or empty folder')
    .option('--speaker <name>', 'whose takes, if the project has several speakers')
    .option('--script <name>', 'only this script')
    .action(async (project: string, folder: string, names: Names) => {
      await cli.open(project)
      const speaker = named(await cli.call('speakers.list'), names.speaker, 'speaker').id
      const script =
        names.script === undefined
          ? undefined
          : named(await cli.call('script.list'), names.script, 'script').id
      const result = await cli.call('takes.writeRedstart', { folder, speaker, script })
      for (const refusal of result.refused) cli.refuse(refusal)
      cli.print(
        result,
        `Wrote ${countOf(result.prompts, 'prompt')} and ${countOf(result.takes, 'take')} to ${result.folder}`
      )
    })
}
