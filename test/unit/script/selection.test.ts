import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { describeShortness, type SelectionSettings } from '../../../src/common/contracts/selection'
import { addText } from '../../../src/main/corpus/corpus'
import { loadFrontend } from '../../../src/main/project/frontend'
import { prosodyNames } from '../../../src/main/pronunciation/utterance'
import { packageFile } from '../../../src/main/runtime/package-files'
import { coverageOf, sentencesWithDiphones } from '../../../src/main/script/service'
import { listSpeakers } from '../../../src/main/takes/speakers'
import { startSession } from '../../../src/main/takes/sessions'
import { addTake, newTakeFile } from '../../../src/main/takes/store'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { studioWithProject } from '../../support/studio'
import { utteranceWav } from '../../support/takes'
import { writeAtomically } from '../../../src/main/runtime/files'
import type { PromptId, ScriptId } from '../../../src/common/contracts/ids'

const sentences = readFileSync(packageFile('resources/demo-sentences.txt'), 'utf8').split('\n').slice(0, 120)

async function studioWith(lines: string[]) {
  const { project, call } = await studioWithProject()
  await addText(project, 'lines.txt', lines.join('\n'))
  const select = async (name: string, settings: Partial<SelectionSettings> = {}) =>
    (await call('script.select', { name, settings })).script
  const prompts = (script: ScriptId) => call('script.prompts', { script })
  const wanted = async (script: ScriptId) =>
    (await prompts(script)).filter(({ unwanted }) => !unwanted).map(({ text }) => text)
  const diphones = async (script: ScriptId) => (await call('script.coverage', { script })).diphones
  function record(prompt: PromptId) {
    const [speaker] = listSpeakers(project)
    const { file, path } = newTakeFile(project, prompt, speaker.id)
    writeAtomically(path, utteranceWav())
    const session = startSession(project, { speaker: speaker.id }).id
    addTake(project, { prompt, session, file, rateHz: 16_000, channels: 1, frames: 16_000 })
  }
  return { project, call, select, prompts, wanted, diphones, record }
}

describe('selecting in a project', () => {
  it('claims to be short only as a full cover of the corpus that it was selected from', async () => {
    const { project, call, select } = await studioWith(sentences.slice(0, 40))
    const claim = async (script: ScriptId) =>
      describeShortness(await call('script.origin', { script }), await call('script.coverage', { script }))
    const small = await call('script.select', { name: 'Small', settings: { sentences: 5 } })
    expect([small.isComplete, await claim(small.script)]).toEqual([false, undefined])
    const full = await select('Full')
    expect(await claim(full)).toContain('shortest possible')
    await addText(project, 'more.txt', sentences.slice(40).join('\n'))
    expect(await claim(full)).toBeUndefined()
  })

  it('extends to a total size, replaces the unwanted, and never brings them back', async () => {
    const { call, select, prompts, wanted, diphones } = await studioWith(sentences)
    const script = await select('Main', { sentences: 10 })
    const first = await prompts(script)
    await select('Main', { sentences: 20 })
    expect((await prompts(script)).slice(0, 10)).toEqual(first)
    const before = await diphones(script)

    const ticked = first.slice(0, 3)
    await call('script.markUnwanted', { prompts: ticked.map(({ id }) => id), unwanted: true })
    const lowered = await diphones(script)
    await call('script.topUp', { script })
    expect(await wanted(script)).toHaveLength(20)
    expect(lowered.covered).toBeLessThan(before.covered)
    expect((await diphones(script)).covered).toBeGreaterThan((before.covered + lowered.covered) / 2)

    await call('script.remove', { script })
    const everything = await call('script.select', {
      name: 'All',
      settings: { sentences: 500, readable: false }
    })
    expect(everything.ranOut).toBe(true)
    const texts = await wanted(everything.script)
    expect(texts.length).toBeGreaterThan(100)
    expect(ticked.filter(({ text }) => texts.includes(text))).toEqual([])

    const timed = await select('Timed', { minutes: 1 })
    const { seconds } = await call('script.coverage', { script: timed })
    expect(seconds).toBeGreaterThan(55)
    expect(seconds).toBeLessThanOrEqual(60)
  })

  it('takes back the size with an extension, and tops up with another sentence than the one removed', async () => {
    const { call, select, prompts, wanted } = await studioWith(sentences)
    const script = await select('Main', { sentences: 5 })
    const first = await prompts(script)
    const unwanted = temporaryFile('unwanted.txt', `${first[1].text}\n`)
    await call('script.select', { name: 'Main', settings: { sentences: 30 }, files: { unwanted } })
    await call('history.undo')
    expect([await prompts(script), await call('script.unwantedTexts')]).toEqual([first, []])
    await call('script.removePrompts', { prompts: [first[0].id] })
    await call('script.topUp', { script })
    expect(await wanted(script)).toHaveLength(5)
    expect(await wanted(script)).not.toContain(first[0].text)
  })

  it('closes every gap on topping up, but not with a twin of the unwanted sentence', async () => {
    const twins = ['The judge measured the beige garage.', 'The judge measured the beige garage!']
    const { call, select, prompts, wanted, diphones } = await studioWith([...sentences, ...twins])
    const script = await select('Main')
    const ticked = (await prompts(script)).filter(({ text }, at) => at < 5 || twins.includes(text))
    expect(ticked.some(({ text }) => twins.includes(text))).toBe(true)
    await call('script.markUnwanted', { prompts: ticked.map(({ id }) => id), unwanted: true })
    await call('script.topUp', { script })
    const { covered, reachable } = await diphones(script)
    expect(covered).toBe(reachable)
    expect((await wanted(script)).filter((text) => twins.includes(text))).toEqual([])
  })

  it('builds on recorded prompts, never removes one, and outlives the corpus', async () => {
    const { call, select, prompts, wanted, diphones, record } = await studioWith(sentences)
    const first = await select('First', { sentences: 8 })
    const recorded = await prompts(first)
    for (const { id } of recorded) record(id)
    const second = await select('Second', { sentences: 8 })
    expect((await wanted(second)).filter((text) => recorded.some((prompt) => prompt.text === text))).toEqual(
      []
    )
    expect((await diphones(second)).covered).toBeGreaterThan((await diphones(first)).covered)
    expect(await wanted(await select('Afresh', { sentences: 8, countRecorded: false }))).toEqual(
      await wanted(first)
    )
    await expect(call('script.remove', { script: first })).rejects.toThrow(/8 prompts have takes/)
    await expect(call('script.removePrompts', { prompts: [recorded[0].id] })).rejects.toThrow(/has takes/)

    const unrecorded = await prompts(second)
    await call('script.undoRemoval', { removal: await call('script.remove', { script: second }) })
    expect(await prompts(second)).toEqual(unrecorded)

    const { covered } = await diphones(first)
    await call('corpus.removeSource', { source: (await call('corpus.summary')).sources[0].id })
    expect(await prompts(first)).toEqual(recorded)
    expect(await diphones(first)).toEqual({ covered, reachable: covered })
    await expect(select('Third')).rejects.toThrow(/no reliable sentences/)
  })

  it('widens the limits for a small corpus, says what it left out, and follows a pronunciation', async () => {
    const { project, call, select, wanted, diphones } = await studioWith([
      'Go home.',
      'Sit down!',
      'Is it you?',
      'Take 5 of them.'
    ])
    await expect(select('Long', { minPhones: 30 })).rejects.toThrow(/4 shorter than 30 phones.*Widen/)
    expect(await call('script.list')).toEqual([])
    const script = await select('Main', { sentences: 4 })
    expect((await wanted(script)).sort()).toEqual(['Go home.', 'Is it you?', 'Sit down!'])
    expect((await call('script.coverage', { script })).corpus).toMatchObject({
      widened: true,
      faults: { numbers: 1 }
    })

    const [offer] = await call('script.offers', { script, diphone: ['f', 'aɪ'] })
    expect(offer).toMatchObject({ text: 'Take 5 of them.', excluded: true, where: { start: 5, end: 6 } })
    const { missing } = await coverageOf(project, ['Go home.', 'Is it you?'])
    expect(missing).toContainEqual(['d', 'aʊ'])
    expect(
      await sentencesWithDiphones(project, [
        ['d', 'aʊ'],
        ['z', 'z']
      ])
    ).toMatchObject({ sentences: [{ text: 'Sit down!' }], unmet: [['z', 'z']] })

    const before = await diphones(script)
    await call('language.confirm', { word: 'home', transcription: 'h oʊ m z k p' })
    expect((await diphones(script)).covered).toBe(before.covered + 3)
  })

  it("picks as `select` does with MaryTTS's method, from its lists, and writes its logs", async () => {
    const { project, call, prompts } = await studioWith(sentences)
    const logs = temporaryFolder()
    const files = {
      selected: temporaryFile('kept', '3\n'),
      unwanted: temporaryFile('no', `77 ${sentences[4]}\n`),
      logs
    }
    const { script } = await call('script.select', {
      name: 'Mary',
      settings: { method: 'marytts' },
      stop: 'numSentences 12',
      files
    })
    const texts = (await prompts(script)).map(({ text }) => text)
    expect(await call('script.unwantedTexts')).toEqual([sentences[4]])
    expect(readdirSync(logs).sort()).toEqual([
      'overallLog.txt',
      'selected.log',
      'selected_text_transcription.log',
      'selection'
    ])
    expect(readFileSync(join(logs, 'selected.log'), 'utf8')).toContain(`3 ${sentences[2]}\n`)
    const again = { name: 'Again', settings: { method: 'marytts' }, stop: 'numSentences 2' } as const
    await call('script.select', { ...again, files: { logs } })
    const theirs = temporaryFile('selected.log', 'What MaryTTS selected')
    await expect(
      call('script.select', { ...again, name: 'Third', files: { logs: join(theirs, '..') } })
    ).rejects.toThrow('did not write it')

    const frontend = await loadFrontend(project.db)
    const lines = sentences.map((text) =>
      frontend
        .triples(text)
        .map(({ phone, next, prosody }) => `${phone},${next},${prosodyNames[prosody]}`)
        .join(' ')
    )
    const { ids } = await call('script.selectFromFile', {
      file: temporaryFile('triples', lines.join('\n')),
      settings: { method: 'marytts', sentences: 12 },
      files: { selected: files.selected, unwanted: temporaryFile('no', '5\n') }
    })
    expect(texts).toEqual(ids.map((id) => sentences[id - 1]))
  })
})
