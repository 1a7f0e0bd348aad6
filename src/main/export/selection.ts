import { createHash } from 'node:crypto'
import { clamp } from '../../common/clamp'
import { defaultSeed, type ExportOptions, type Skipped } from '../../common/contracts/export'
import type { Flag } from '../../common/contracts/flags'
import type { ScriptId, SpeakerId } from '../../common/contracts/ids'
import type { Prompt } from '../../common/contracts/script'
import type { Speaker, Take } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { safeFileName, UniqueNames } from '../runtime/file-names'
import { getScript, listPrompts } from '../script/store'
import { getSpeaker, listSpeakers } from '../takes/speakers'
import { whyNotReady } from '../takes/state'
import { listTakes } from '../takes/store'
import { formats } from './formats/index'
import { carriedText, type CarriedText, type Place, usualId } from './formats/format'

/** A take on its way into a dataset. */
export interface Chosen extends Place, CarriedText {
  take: Take
  /** Whether its id had to differ from the usual one. */
  isRenamed: boolean
  /** Where its sentence came from, for attribution. */
  source: string | null
}

export interface Selection {
  chosen: Chosen[]
  skipped: Skipped[]
  /** Speakers' ids, each with the name that it stands for. */
  speakers: Map<string, string>
  /** Of all the wanted prompts, recorded or not. */
  wantedTexts: string[]
  unwanted: number
}

/** The best takes of the wanted prompts, less those that the options leave out. */
export function selectTakes(project: Pick<Project, 'db'>, options: ExportOptions): Selection {
  const { script, format } = options
  if (script) getScript(project, script)
  const prompts = listPrompts(project, script)
  const takes = listTakes(project, { speaker: options.speaker, script, bestOnly: true })
  const speakers = speakersOf(project, takes, options.speaker)
  const ids = assignIds(speakers, prompts, options)
  const takeOf = new Map(takes.map((take) => [`${take.speaker} ${take.prompt}`, take]))
  const wanted = prompts.filter(({ unwanted }) => !unwanted)

  const readsScript = readersOf(takes, speakers[0]?.id)

  const [chosen, skipped]: [Chosen[], Skipped[]] = [[], []]
  for (const speaker of speakers) {
    for (const prompt of wanted) {
      const key = `${speaker.id} ${prompt.id}`
      const take = takeOf.get(key)
      const names = { prompt: prompt.name, speaker: speaker.name }
      if (!take) {
        if (readsScript(speaker.id, prompt.script))
          skipped.push({ ...names, reason: 'not recorded', kind: 'unrecorded' })
        continue
      }
      const carried = carriedText(take.text, formats[format])
      const reason = reasonToLeaveOut(take, carried, options)
      if (reason) skipped.push(skip(take, reason, 'left-out'))
      else
        chosen.push({ take, speaker: speaker.safeName, source: prompt.source, ...ids.get(key)!, ...carried })
    }
  }
  assignSplit(chosen, options)
  const speakerNames = new Map(speakers.map(({ safeName, name }) => [safeName, name]))
  const wantedTexts = wanted.map(({ text }) => text)
  return { chosen, skipped, speakers: speakerNames, wantedTexts, unwanted: prompts.length - wanted.length }
}

/** Speakers may have scripts of their own. One that nobody has begun counts as the `first` speaker's. */
function readersOf(takes: Take[], first: SpeakerId): (speaker: SpeakerId, script: ScriptId) => boolean {
  const readers = new Map<ScriptId, Set<SpeakerId>>()
  for (const { script, speaker } of takes)
    readers.set(script, (readers.get(script) ?? new Set()).add(speaker))
  return (speaker, script) => readers.get(script)?.has(speaker) ?? speaker === first
}

type NamedSpeaker = Speaker & { safeName: string }

/** The one that was asked for, or else those who have recorded something. */
function speakersOf(project: Pick<Project, 'db'>, takes: Take[], asked?: SpeakerId): NamedSpeaker[] {
  const recorded = new Set(takes.map(({ speaker }) => speaker))
  const wanted = new Set(asked ? [getSpeaker(project, asked).id] : recorded)
  const names = new UniqueNames()
  // Kaldi parts the speaker from the rest of an id at a hyphen, and a dot would let a folder clash with a file.
  const all = listSpeakers(project).map((speaker) => ({
    ...speaker,
    safeName: names.claim(speaker.name.replace(/[-.]/g, '_').slice(0, 24))
  }))
  return wanted.size > 0 ? all.filter(({ id }) => wanted.has(id)) : all.slice(0, 1)
}

/** Every prompt gets its id, recorded or not and oldest first, so that ids stay put as the project grows. */
function assignIds(
  speakers: NamedSpeaker[],
  prompts: Prompt[],
  { format }: ExportOptions
): Map<string, Pick<Chosen, 'id' | 'isRenamed'>> {
  const { idOf = usualId } = formats[format]
  const wishes = speakers.flatMap(({ id, safeName }) =>
    [...prompts]
      .sort((a, b) => a.id - b.id)
      .map((prompt) => {
        const wish = idOf(prompt.name, safeName, speakers.length > 1)
        return { key: `${id} ${prompt.id}`, name: prompt.name, wish, isSafe: safeFileName(wish) === wish }
      })
  )
  const names = new UniqueNames()
  return new Map(
    wishes
      .sort((a, b) => Number(b.isSafe) - Number(a.isSafe))
      .map(({ key, name, wish }) => {
        const id = names.claim(wish)
        return [key, { id, isRenamed: id !== wish || !id.endsWith(name) }]
      })
  )
}

export function skip(take: Take, reason: string, kind: Skipped['kind']): Skipped {
  const isWrong = kind === 'left-out' && whyNotReady(take) === 'misread'
  return {
    prompt: take.promptName,
    speaker: take.speakerName,
    reason,
    kind,
    take: take.id,
    ...(isWrong && { wrong: true })
  }
}

/** Warnings that came after `skipFlagged` did. Those who use it have not asked to lose takes for them. */
const laterWarnings: Flag[] = ['pause', 'muffled']

function reasonToLeaveOut(
  take: Take,
  { text }: CarriedText,
  { skipFlagged, skipWrong }: ExportOptions
): string | undefined {
  const { flags, faults, draft, heard } = take
  const unready = whyNotReady(take)
  if (draft) return 'its text is a draft that nobody has confirmed'
  if (unready === 'silent') return 'silent'
  if (skipFlagged && flags.some((flag) => faults.includes(flag) || !laterWarnings.includes(flag)))
    return `flagged: ${flags.join(', ')}`
  if (skipWrong && unready === 'misread') return `it does not say its text${heard ? `, but "${heard}"` : ''}`
  return text === '' ? 'the format can carry none of its text' : undefined
}

/**
 * Ranks sentences by a seeded hash of their text. So a sentence is on one side for all speakers, and recording more
 * moves hardly any across.
 */
function assignSplit(chosen: Chosen[], { validationPercent, seed = defaultSeed }: ExportOptions): void {
  if (!validationPercent) return
  const ranked = [...new Set(chosen.map(({ take }) => take.text))]
    .map((text) => ({ text, rank: createHash('sha1').update(`${seed} ${text}`).digest().readUIntBE(0, 6) }))
    .sort((a, b) => a.rank - b.rank)
  const count = clamp(Math.round((ranked.length * validationPercent) / 100), 1, ranked.length - 1)
  const validation = new Set(ranked.slice(0, count).map(({ text }) => text))
  for (const item of chosen) item.split = validation.has(item.take.text) ? 'validation' : 'train'
}
