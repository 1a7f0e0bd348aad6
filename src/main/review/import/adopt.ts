import { countOf, formatCount } from '../../../common/format'
import type { PromptId, ScriptId } from '../../../common/contracts/ids'
import { maxNameLength, maxPromptLength } from '../../../common/contracts/script'
import type { Project } from '../../project/project'
import * as scripts from '../../script/store'
import { textsRead } from '../../takes/store'
import { lowerCase } from '../../text/letter-case'
import { someOf, type Source, type SourcePrompt } from './source'

export interface Adopted {
  script: scripts.Script
  added: number
  /** By its name in the source, the prompt that each of the source's has become. */
  prompts: Map<string, PromptId>
}

/** Capitals, punctuation and spaces make no other sentence. */
const wordsOf = (text: string): string => lowerCase(text.normalize('NFC')).replace(/[\p{P}\s]+/gu, '')

/** The id itself, and then those that other sentences of that id are given. No take's file is named like them. */
function nameAt(name: string, copy: number): string {
  const ending = copy === 0 ? '' : `_alt${copy === 1 ? '' : copy}`
  return name.slice(0, maxNameLength - ending.length) + ending
}

/** The prompts of one script. A prompt is known by its id together with any wording that it or its takes have had. */
class KnownPrompts {
  private readonly byName: Map<string, PromptId>

  constructor(
    prompts: scripts.Prompt[],
    private readonly wordings: Map<PromptId, string[]>
  ) {
    this.byName = new Map(prompts.map(({ name, id }) => [name, id]))
  }

  hasName(name: string): boolean {
    return this.byName.has(name)
  }

  find({ name, text }: SourcePrompt): PromptId | undefined {
    for (let copy = 0; this.hasName(nameAt(name, copy)); copy++) {
      const id = this.byName.get(nameAt(name, copy))!
      if (this.wordings.get(id)!.some((known) => known === text || wordsOf(known) === wordsOf(text)))
        return id
    }
    return undefined
  }
}

function knownPrompts(project: Project): Map<ScriptId, KnownPrompts> {
  const wordings = new Map<PromptId, string[]>()
  for (const [prompt, text] of [...scripts.wordingsOfPrompts(project), ...textsRead(project)])
    wordings.set(prompt, [...(wordings.get(prompt) ?? []), text])
  return new Map(
    scripts
      .listScripts(project)
      .map(({ id }) => [id, new KnownPrompts(scripts.listPrompts(project, id), wordings)])
  )
}

/** The script that has most of these prompts, unless more of their ids stand there for other sentences. */
function scriptWith(known: Map<ScriptId, KnownPrompts>, prompts: SourcePrompt[]): ScriptId | undefined {
  const votes = [...known].map(([script, own]) => {
    const named = prompts.filter(({ name }) => own.hasName(name))
    const same = named.filter((prompt) => own.find(prompt) !== undefined).length
    return { script, same, other: named.length - same }
  })
  return votes.filter(({ same, other }) => same > 0 && same >= other).sort((a, b) => b.same - a.same)[0]
    ?.script
}

function fits({ name, text }: SourcePrompt, refused: string[]): boolean {
  const within = (value: string, limit: number): boolean => value !== '' && value.length <= limit
  if (within(name, maxNameLength) && within(scripts.oneLine(text), maxPromptLength)) return true
  const limits = `an id of 1 to ${maxNameLength} characters and a text of 1 to ${formatCount(maxPromptLength)}`
  refused.push(`The prompt "${name.slice(0, maxNameLength)}" cannot be used: a prompt needs ${limits}.`)
  return false
}

/**
 * Adds the source's prompts to the script that was named, or that has them already, or to a new one. Where the script
 * has an id with another sentence, the source's becomes a prompt of its own, and takes the place of nothing.
 */
export function adoptPrompts(
  project: Project,
  source: Source,
  scriptName: string | undefined
): Adopted | undefined {
  const named = source.prompts.map((prompt) => ({ ...prompt, name: scripts.oneLine(prompt.name) }))
  const offered = new Map(
    named.filter((prompt) => fits(prompt, source.refused)).map((prompt) => [prompt.name, prompt])
  )
  if (offered.size === 0) {
    if (scriptName === undefined) return undefined
    return { script: scripts.scriptNamed(project, scriptName), added: 0, prompts: new Map() }
  }
  const known = knownPrompts(project)
  const id =
    (scriptName === undefined
      ? scriptWith(known, [...offered.values()])
      : scripts.findScript(project, scriptName)?.id) ??
    scripts.createScript(project, scriptName ?? scripts.freeScriptName(project, source.title)).id
  const own = known.get(id) ?? new KnownPrompts([], new Map())

  const prompts = new Map<string, PromptId>()
  const fresh = new Map<string, SourcePrompt>()
  const isFree = (name: string, copy: number): boolean =>
    !own.hasName(name) && !fresh.has(name) && (copy === 0 || !offered.has(name))
  for (const prompt of offered.values()) {
    const found = own.find(prompt)
    if (found !== undefined) prompts.set(prompt.name, found)
    else {
      let copy = 0
      while (!isFree(nameAt(prompt.name, copy), copy)) copy++
      fresh.set(nameAt(prompt.name, copy), prompt)
    }
  }
  const added = scripts.addPrompts(
    project,
    id,
    [...fresh].map(([name, prompt]) => ({ ...prompt, name }))
  )
  for (const prompt of added) prompts.set(fresh.get(prompt.name)!.name, prompt.id)

  const script = scripts.getScript(project, id)
  const renamed = [...fresh].flatMap(([name, prompt]) =>
    name === prompt.name ? [] : `${prompt.name} as ${name}`
  )
  if (renamed.length > 0) {
    const cause = `The script "${script.name}" has other sentences under ${countOf(renamed.length, 'id')}, and keeps them`
    source.warnings.push(`${cause}. The imported ones were added under new ids: ${someOf(renamed)}`)
  }
  return { script, added: added.length, prompts }
}
