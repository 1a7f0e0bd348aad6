import { createHash } from 'node:crypto'
import { cpSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { walkFolder } from '../../src/main/runtime/walk'
import { bluethroatJson } from './cli'
import { temporaryFolder } from './folders'

/** A project of each format version, with what the commands printed for it when it was saved. */
export const fixtureProjects = resolve(__dirname, '../fixtures/projects')

export function copyOfFixture(format: string): string {
  const folder = join(temporaryFolder(), 'project')
  cpSync(join(fixtureProjects, format, 'project'), folder, { recursive: true })
  return folder
}

/** The checksum of every file in a folder, by its name there. */
export function filesOf(folder: string): Map<string, string> {
  const files = [...walkFolder(folder)].filter(({ kind }) => kind.isFile())
  return new Map(
    files.map(({ name, path }) => [name, createHash('sha256').update(readFileSync(path)).digest('hex')])
  )
}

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
