import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import type { ScriptId } from '../../../common/contracts/ids'
import { maxNameLength, maxPromptLength } from '../../../common/contracts/script'
import type { Project } from '../../project/project'
import { safeFileName } from '../../runtime/file-names'
import * as scripts from '../../script/store'
import { type Source, type SourcePrompt, type SourceTake, stemOf } from './source'
import { parseTakeName } from './take-names'

/** A take with the prompt that it will belong to. */
export interface MatchedTake extends SourceTake {
  promptId: scripts.Prompt['id']
  /** What the source says was spoken, where it says. */
  text?: string
}

/** The script that already has most of these prompts, under the same ids and with the same texts. */
function scriptWith(project: Project, prompts: SourcePrompt[]): ScriptId | undefined {
  const texts = new Map(prompts.map(({ name, text }) => [scripts.oneLine(name), scripts.oneLine(text)]))
  const votes = new Map<ScriptId, number>()
  for (const { script, name, text } of scripts.listPrompts(project)) {
    if (texts.has(name)) votes.set(script, (votes.get(script) ?? 0) + (texts.get(name) === text ? 1 : -1))
  }
  const [best] = [...votes].sort((a, b) => b[1] - a[1])
  return best?.[1] > 0 ? best[0] : undefined
}

function fits({ name, text }: SourcePrompt, refused: string[]): boolean {
  const within = (value: string, limit: number): boolean => value !== '' && value.length <= limit
  if (within(scripts.oneLine(name), maxNameLength) && within(scripts.oneLine(text), maxPromptLength))
    return true
  const limits = `an id of 1 to ${maxNameLength} characters and a text of 1 to ${formatCount(maxPromptLength)}`
  refused.push(`The prompt "${name.slice(0, maxNameLength)}" cannot be used: a prompt needs ${limits}.`)
  return false
}

/** Adds the source's prompts to the script that was named, or that has them already, or to a new one. */
export function adoptPrompts(
  project: Project,
  source: Source,
  scriptName: string | undefined
): { script: scripts.Script; added: number } | undefined {
  const fitting = source.prompts.filter((prompt) => fits(prompt, source.refused))
  const prompts = new Map(fitting.map((prompt) => [scripts.oneLine(prompt.name), prompt]))
  if (prompts.size === 0) {
    return scriptName === undefined
      ? undefined
      : { script: scripts.scriptNamed(project, scriptName), added: 0 }
  }
  const id =
    (scriptName === undefined ? scriptWith(project, fitting) : scripts.findScript(project, scriptName)?.id) ??
    scripts.createScript(project, scriptName ?? scripts.freeScriptName(project, source.title)).id
  for (const { name } of scripts.listPrompts(project, id)) prompts.delete(name)
  const added = scripts.addPrompts(project, id, [...prompts.values()]).length
  return { script: scripts.getScript(project, id), added }
}

/** Looks prompts up by their ids, or else by the file names that an export or another system makes of those. */
function promptFinder(prompts: scripts.Prompt[]): (name: string) => scripts.Prompt[] | undefined {
  const indexes = [scripts.oneLine, (name: string) => safeFileName(name).toLowerCase()].map((keyOf) => {
    const index = new Map<string, scripts.Prompt[]>()
    for (const prompt of prompts)
      index.set(keyOf(prompt.name), (index.get(keyOf(prompt.name)) ?? []).concat(prompt))
    return { keyOf, index }
  })
  return (name) => indexes.map(({ keyOf, index }) => index.get(keyOf(name))).find(Boolean)
}

/** Pairs each take with its prompt, oldest first within a prompt. What has none is added to the refusals. */
export function matchTakes(
  project: Project,
  source: Source,
  script: ScriptId | undefined,
  isScriptNamed: boolean
): MatchedTake[] {
  const texts = new Map(source.prompts.map(({ name, text }) => [name, scripts.oneLine(text)]))
  const own = new Map(script && scripts.listPrompts(project, script).map((prompt) => [prompt.name, prompt]))
  const candidates = scripts.listPrompts(project, isScriptNamed ? script : undefined)
  if (candidates.length === 0 && source.refused.length === 0) {
    const wayOut =
      'Import their script first, or put a transcripts.tsv beside them: a file name, a tab and the text on each line.'
    throw new UserError('no-prompts', `There are no prompts for these recordings to belong to. ${wayOut}`)
  }
  const findPrompts = promptFinder(candidates)
  const matched = source.takes.flatMap((take) => {
    if (take.prompt !== undefined) {
      const prompt = own.get(scripts.oneLine(take.prompt))
      return prompt ? { ...take, promptId: prompt.id, text: texts.get(take.prompt), rank: 0 } : []
    }
    const named = parseTakeName(stemOf(take.path), findPrompts)
    if (named?.prompt.length === 1) return { ...take, promptId: named.prompt[0].id, rank: named.rank }
    source.refused.push(
      named
        ? `"${take.path}" fits a prompt in more than one script. Say which script it belongs to.`
        : `"${take.path}" is not named after a prompt. Give it a prompt's id, such as "${candidates[0]?.name ?? 's0001'}".`
    )
    return []
  })
  return matched.sort((a, b) => a.promptId - b.promptId || a.rank - b.rank)
}
