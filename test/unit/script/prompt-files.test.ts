import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { type ImportRequest, importPromptList, readPrompts } from '../../../src/main/script/prompt-files'
import { saveScript } from '../../../src/main/script/save'
import {
  addPrompts,
  createScript,
  listPrompts,
  listScripts,
  markUnwanted
} from '../../../src/main/script/store'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { lacks, shared } from '../../support/needs'
import { studioWithProject } from '../../support/studio'

const read = (name: string, content: string | Uint8Array, more: Partial<ImportRequest> = {}) =>
  readPrompts({ file: temporaryFile(name, content), ...more }, {})
const paired = 'Good day.\ng U d - d eI\nGood night.\ng U d - n aI t\n'

describe("Redstart's text import", () => {
  it('pairs the lines of a .txt_tr, however it was saved', () => {
    const expected = [
      { name: 's1', text: 'Good day.', transcription: 'g U d - d eI' },
      { name: 's2', text: 'Good night.', transcription: 'g U d - n aI t' }
    ]
    expect(read('a.txt_tr', paired)).toEqual(expected)
    expect(read('a.TXT_TR', `\ufeff${paired.replaceAll('\n', '\r\n\r\n')}`)).toEqual(expected)
    expect(
      read('a.txt_tr', 'One.\n\nTwo.\n\nThree.\nT r i\n').map(({ transcription }) => transcription)
    ).toEqual([undefined, undefined, 'T r i'])
    expect(() => read('a.txt_tr', `${paired}Alone.\n`)).toThrow(/odd number of lines \(5\)/)
  })

  it('drops the first word and numbers after a prefix', () => {
    const lines = Array.from({ length: 12 }, (_, at) => `x Line, ${at}.`).join('\n')
    const prompts = read('a.txt', lines, { prefix: 'de', dropFirstWord: true })
    expect([prompts[0], prompts[11]]).toMatchObject([
      { name: 'de01', text: 'Line, 0.' },
      { name: 'de12', text: 'Line, 11.' }
    ])
  })

  it('fuzz', () => fuzz(paired, (bytes) => read('a.txt_tr', bytes, { dropFirstWord: true }), 60))
})

describe('prompt lists', () => {
  it('keeps ids, and tells repeated ones apart', async () => {
    const { project } = await studioWithProject()
    const file = temporaryFile('list.txt', 'a_1\tFirst one.\na_1\tSecond one.\na_1_2\tThird one.\n')
    const { script, warnings } = importPromptList(project, { file })
    expect(listPrompts(project, script).map(({ name }) => name)).toEqual(['a_1', 'a_1_3', 'a_1_2'])
    expect(warnings).toEqual([expect.stringContaining('repeats 1 id')])
  })

  it('leaves no script behind when the file is refused', async () => {
    const { project } = await studioWithProject()
    expect(() => importPromptList(project, { file: temporaryFile('a.txt', ' \n') })).toThrow(/empty/)
    expect(() =>
      importPromptList(project, { file: temporaryFile('a.txt', `a_1\tFine.\na_2\t${'long '.repeat(2000)}`) })
    ).toThrow(/at most/)
    expect(listScripts(project)).toEqual([])
  })

  it('reads back what it saves, without the unwanted', async () => {
    const { project } = await studioWithProject()
    const word = fc.constantFrom('the', 'Café,', '"quoted"', 'a;b', '日本語', '12', "it's", '=1+1')
    const texts = fc.array(
      fc.array(word, { minLength: 1, maxLength: 6 }).map((words) => words.join(' ')),
      { minLength: 2, maxLength: 6 }
    )
    const file = join(temporaryFolder(), 'script.txt')
    let round = 0
    fc.assert(
      fc.property(texts, (all) => {
        const script = createScript(project, `Round ${round++}`).id
        const [first, ...wanted] = addPrompts(
          project,
          script,
          ['Not this.', ...all].map((text) => ({ text }))
        )
        markUnwanted(project, [first.id], true)
        saveScript(project, script, file)
        expect(readFileSync(file, 'utf8')).toBe(wanted.map(({ name, text }) => `${name} ${text}\n`).join(''))
        expect(readPrompts({ file }, {})).toEqual(wanted.map(({ name, text }) => ({ name, text })))
      }),
      { numRuns: 40 }
    )
    expect(() => saveScript(project, listScripts(project)[0].id, project.db.name)).toThrow(
      /part of the project/
    )
  })

  it.skipIf(lacks('shared')).each([
    ['cmuarctic.data', 1132, 'arctic_a0001'],
    ['piper-en-US-General.txt', 550, '0000000001'],
    ['mimic-english_corpus.csv.gz', 30_072, undefined]
  ])('reads %s', (name, count, firstId) => {
    const prompts = readPrompts({ file: shared('data/sentences/prompts', name) }, {})
    expect([prompts.length, prompts[0].name]).toEqual([count, firstId])
  })
})
