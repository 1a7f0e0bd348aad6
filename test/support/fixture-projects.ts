import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { bluethroatJson } from './cli'
import { temporaryFolder } from './folders'

/** A project of each format version, with what the commands printed for it when it was saved. */
export const fixtureProjects = resolve(__dirname, '../fixtures/projects')

/** What a user put into a project, as the command line gives it back. Measures are left out, as better checks may change them. */
export function printedFor(project: string) {
  const lexicon = join(temporaryFolder(), 'lexicon.txt')
  bluethroatJson('lexicon', 'export', project, lexicon)
  const takes = bluethroatJson('takes', 'list', project)
  return {
    sentences: bluethroatJson('corpus', 'list', project).map(({ id, text, reliable, unwanted }) => ({
      id,
      text,
      reliable,
      unwanted
    })),
    prompts: bluethroatJson('script', 'show', project, 'main').prompts.map(({ id, text, unwanted }) => ({
      id,
      text,
      unwanted
    })),
    lexicon: readFileSync(lexicon, 'utf8'),
    takes: takes.map(({ prompt, speaker, number, best, text, note, file }) => {
      return {
        prompt,
        speaker,
        number,
        best,
        text,
        note,
        audio: createHash('sha256').update(readFileSync(file)).digest('hex')
      }
    })
  }
}
