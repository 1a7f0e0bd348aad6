import { linkSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Flag } from '../../src/common/contracts/flags'
import { bluethroatJson, initProject } from '../../test/support/cli'
import type { Clip } from '../../test/support/faults'
import { temporaryFolder } from '../../test/support/folders'

/** A file to import, made from a clip. */
export interface Trial {
  clip: Clip
  file: string
  /** Trials of one group and voice are the takes of one speaker. */
  group: string
}

/** A folder holds one voice, but for CMU ARCTIC and praatIO. */
export function voiceOf({ name }: Clip): string {
  return /aew|axb|bobby/.exec(name)?.[0] ?? name.split('/')[0]
}

/** English, unless the folder's name ends in another language's code. */
function languageOf({ name }: Clip): string {
  return /(?:^|-)([a-z]{2})\//.exec(name)?.[1] ?? 'en-US'
}

/** Imports the trials in their order, and gives the flags that `takes list` or `takes check` prints. */
export function flagsByCommandLine<T extends Trial>(
  trials: T[],
  verb: 'list' | 'check'
): (T & { flags: Flag[] })[] {
  return [...new Set(trials.map(({ clip }) => languageOf(clip)))].flatMap((language) => {
    const own = trials.filter(({ clip }) => languageOf(clip) === language)
    const idOf = (index: number): string => `t${String(index).padStart(5, '0')}`
    const folder = temporaryFolder()
    mkdirSync(join(folder, 'wavs'))
    own.forEach(({ file }, index) => linkSync(file, join(folder, 'wavs', `${idOf(index)}.wav`)))
    const lines = own.map(
      ({ clip, group }, index) => `${idOf(index)}|${voiceOf(clip)}-${group}|${clip.text}\n`
    )
    writeFileSync(join(folder, 'metadata.csv'), lines.join(''))

    const project = initProject(language)
    bluethroatJson('takes', 'import', project, folder)
    const takes: { prompt: string; flags: Flag[] }[] = bluethroatJson('takes', verb, project)
    const flags = new Map(takes.map(({ prompt, flags }) => [prompt, flags]))
    return own.map((trial, index) => ({ ...trial, flags: flags.get(idOf(index))! }))
  })
}
