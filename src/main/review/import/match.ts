import { UserError } from '../../../common/failure'
import type { Project } from '../../project/project'
import { safeFileName } from '../../runtime/file-names'
import * as scripts from '../../script/store'
import type { Adopted } from './adopt'
import { type Source, type SourceTake, stemOf } from './source'
import { parseTakeName } from './take-names'

/** A take with the prompt that it will belong to. */
export interface MatchedTake extends SourceTake {
  promptId: scripts.Prompt['id']
  /** What the source says was spoken, where it says. */
  text?: string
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
  adopted: Adopted | undefined,
  isScriptNamed: boolean
): MatchedTake[] {
  const texts = new Map(source.prompts.map(({ name, text }) => [name, scripts.oneLine(text)]))
  const candidates = scripts.listPrompts(project, isScriptNamed ? adopted?.script.id : undefined)
  if (candidates.length === 0 && source.refused.length === 0) {
    const wayOut =
      'Import their script first, or put a transcripts.tsv beside them: a file name, a tab and the text on each line.'
    throw new UserError('no-prompts', `There are no prompts for these recordings to belong to. ${wayOut}`)
  }
  const findPrompts = promptFinder(candidates)
  const matched = source.takes.flatMap((take) => {
    if (take.prompt !== undefined) {
      const promptId = adopted?.prompts.get(scripts.oneLine(take.prompt))
      return promptId ? { ...take, promptId, text: texts.get(take.prompt), rank: 0 } : []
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
