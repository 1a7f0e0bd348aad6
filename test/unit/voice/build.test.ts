import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { readAudio } from '../../../src/main/audio/read'
import { inspect } from '../../../src/main/voice/inspect/inspect'
import { unwatchedJob } from '../../../src/main/runtime/job'
import { bestTakes, takePath } from '../../../src/main/takes/store'
import { buildVoice } from '../../../src/main/voice/build/build'
import { speak } from '../../../src/main/voice/speak/speak'
import { loadVoice } from '../../../src/main/voice/speak/voice'
import { bluethroat, bluethroatJson } from '../../support/cli'
import { contentsOf } from '../../support/export'
import { folderWith, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { recordedStudio, sentences } from '../../support/voices'

let studio: Awaited<ReturnType<typeof recordedStudio>>
let folder: string
const build = () => studio.call('voice.build', { folder })
const doneIn = ({ steps }) => Object.fromEntries(steps.map(({ step, done }) => [step, done]))
const say = async (text: string, from = folder) => speak(await loadVoice(from), text, unwatchedJob())

function copyOf(files: string[]) {
  const copy = temporaryFolder()
  for (const file of files) cpSync(join(folder, file), join(copy, file))
  return copy
}
const maryFiles = [
  'timeline_waveforms.mry',
  'timeline_basenames.mry',
  'phoneUnits.mry',
  'phoneFeatures.mry',
  'cart.mry'
]

beforeAll(async () => {
  studio = await recordedStudio({ default: 50 })
  folder = join(temporaryFolder(), 'voice')
  await build()
})
afterAll(() => studio.close())

describe('speaking', () => {
  test("the files are MaryTTS's, and agree with each other", async () => {
    const [waveforms, basenames, units, features, tree] = await Promise.all(
      maryFiles.map((file) => inspect(join(folder, file)))
    )
    expect(basenames).toMatchObject({ datagrams: sentences.length, duration: waveforms.duration })
    expect(units).toMatchObject({ units: features.vectors, edgeUnits: 2 * sentences.length })
    expect(tree.data).toBe(Number(units.units) - 2 * sentences.length)
  })

  test('a recorded sentence comes out as its own take', async () => {
    for (const [index, text] of sentences.entries()) {
      const { samples, speech } = await say(text)
      expect(speech).toMatchObject({ stretches: [{ source: `p${index + 1}` }], gaps: [] })
      const [take] = (await readAudio(join(folder, `wav/p${index + 1}.wav`))).channels
      const [{ startFrame, sourceStartS }] = speech.stretches
      const spoken = samples.subarray(startFrame, startFrame + 12_000)
      // The opening pause is cut at a pitchmark, up to 5 ms away.
      const starts = Array.from(
        { length: 241 },
        (_, shift) => Math.round(sourceStartS * speech.rateHz) + shift - 120
      )
      expect(
        starts.some((start) => spoken.every((sample, at) => Math.abs(sample - take[start + at]) < 1e-6))
      ).toBe(true)
    }
  })

  test('a new sentence is joined from several takes, also in the middle of phones', async () => {
    const { samples, speech } = await say('The garden cat likes warm bread.')
    expect(new Set(speech.stretches.map(({ source }) => source)).size).toBeGreaterThan(2)
    expect(new Set(speech.stretches.slice(1).map(({ join }) => join!.isMidPhone))).toEqual(
      new Set([true, false])
    )
    expect(speech.phones.map(({ startFrame }) => startFrame)).toEqual([
      0,
      ...speech.phones.slice(0, -1).map(({ endFrame }) => endFrame)
    ])
    expect(speech.phones.at(-1)!.endFrame).toBe(samples.length)
    expect(samples.every((sample) => Math.abs(sample) < 1.5)).toBe(true)
  })

  test('a missing sound gets a stand-in, and its diphones are reported', async () => {
    const { speech } = await say('The usual ☃.')
    expect(speech.phones.find(({ phone }) => phone === 'ʒ')?.standIn).toMatch(/^[ʃz]$/)
    expect(
      speech.gaps.filter(({ kind, diphone }) => kind === 'missing' && diphone.includes('ʒ'))
    ).toHaveLength(2)
    expect(speech.unspoken).toEqual(['☃'])
  })

  test('a long text is spoken sentence by sentence, and one too long or with no words is refused', async () => {
    const text = 'The  cat is\nwarm. '.repeat(30)
    const { speech } = await say(text)
    expect(speech.words.map(({ from, to }) => text.slice(from, to))).toEqual(text.match(/\w+/g))
    await expect(say('a '.repeat(3000))).rejects.toThrow('5,000 characters')
    await expect(say(' ?! ')).rejects.toThrow('no word')
  })

  test('the command line speaks from the five .mry files alone, just as from the whole folder', () => {
    const [bare, whole] = [copyOf(maryFiles), folder].map((voice) => {
      const out = join(temporaryFolder(), 'said.wav')
      bluethroatJson('voice', 'say', voice, 'Seven green boats.', '--out', out)
      return readFileSync(out)
    })
    expect(bare.equals(whole)).toBe(true)
    const { status, stderr } = bluethroat([
      'voice',
      'say',
      temporaryFolder(),
      'Hello.',
      '--out',
      join(temporaryFolder(), 'a.wav')
    ])
    expect([status, stderr]).toEqual([1, expect.stringContaining('is not a voice')])
  })

  test.each([...maryFiles, 'unitAcoustics.bin'])(
    'a damaged %s gives speech or a clear error under fuzz',
    async (file) => {
      const copy = copyOf([...maryFiles, 'unitAcoustics.bin'])
      const read = (bytes: Buffer) => {
        writeFileSync(join(copy, file), bytes)
        return say('The cat.', copy)
      }
      await fuzz(readFileSync(join(folder, file)), read, 15)
    }
  )
})

describe('building again', () => {
  test('does nothing when nothing has changed, and remakes a file that has gone', async () => {
    expect(Object.values(doneIn(await build()))).toEqual([0, 0, 0, 0, 0, 0])
    const tree = readFileSync(join(folder, 'cart.mry'))
    rmSync(join(folder, 'cart.mry'))
    expect(doneIn(await build())).toMatchObject({ pitchmarks: 0, timelines: 0, units: 0, tree: 1 })
    expect(readFileSync(join(folder, 'cart.mry'))).toEqual(tree)
  })

  test('keeps edited weights, and leaves the audio alone', async () => {
    const file = join(folder, 'phoneUnitFeatureDefinition.txt')
    const edited = readFileSync(file, 'utf8').replace('0 | style', '900 | style')
    writeFileSync(file, edited)
    expect(doneIn(await build())).toMatchObject({ timelines: 0, units: 3, tree: 1 })
    expect(readFileSync(file, 'utf8')).toBe(edited)
    expect((await loadVoice(folder)).definition.feature('style').weight).toBeGreaterThan(0.5)
    rmSync(file)
  })

  test('leaves the old voice whole when it is cancelled', async () => {
    const before = contentsOf(folder)
    const stop = new AbortController()
    const job = {
      ...unwatchedJob(),
      signal: stop.signal,
      progress: ({ detail }) => detail?.includes('Step 3') && stop.abort()
    }
    const speaker = (await studio.call('speakers.list'))[0]
    await expect(buildVoice(studio.project, { speaker, folder, rateHz: 16000 }, job)).rejects.toThrow(
      'Cancelled'
    )
    expect(contentsOf(folder)).toEqual(before)
  })

  test('redoes one trimmed take, and names those that are drafts or gone', async () => {
    const [trimmed, draft, lost] = bestTakes(studio.project)
    await studio.call('takes.setTrim', {
      take: trimmed.id,
      trim: { startFrame: 2000, endFrame: trimmed.frames }
    })
    studio.project.db.prepare('UPDATE takes SET draft = 1 WHERE id = ?').run(draft.id)
    rmSync(takePath(studio.project, lost))
    const voice = await build()
    expect(doneIn(voice)).toMatchObject({ labels: 0, pitchmarks: 1, features: 1, timelines: 2 })
    expect(voice.leftOut).toMatchObject([
      { prompt: 'p2', failed: false, reason: expect.stringContaining('draft') },
      { prompt: 'p3', failed: true, reason: expect.stringContaining('is missing') }
    ])
    expect(['p2', 'p3'].map((name) => existsSync(join(folder, `wav/${name}.wav`)))).toEqual([false, true])
    expect(voice.warnings).toEqual([expect.stringMatching(/p3\.wav.*last copy/)])
  })
})

test('a folder with other files, or with a link that leads out of it, is not written to', async () => {
  const taken = folderWith({ 'wav/p1.wav': 'precious' })
  await expect(studio.call('voice.build', { folder: taken })).rejects.toThrow('already holds other files')
  expect(readdirSync(taken)).toEqual(['wav'])

  const [planted, outside] = [folderWith({ '.bluethroat-voice': '[]' }), temporaryFolder()]
  symlinkSync(outside, join(planted, 'wav'), 'junction')
  await expect(studio.call('voice.build', { folder: planted })).rejects.toThrow('leads outside')
  expect(readdirSync(outside)).toEqual([])
})

test('the preview knows when it is out of date, and sentences are added for its gaps', async () => {
  const { id: speaker } = (await studio.call('speakers.list'))[0]
  await studio.call('voice.buildPreview', { speaker })
  expect(await studio.call('voice.speakers')).toMatchObject([{ isStale: false, voice: { synthetic: true } }])

  await studio.call('corpus.addText', {
    text: 'We measure the length of every room in the house.\nNobody in the town had seen the dog that day.\n'
  })
  const { speech } = await studio.call('voice.preview', { speaker, text: 'Measure.' })
  const diphones = speech.gaps.map(({ diphone }) => diphone).filter((diphone) => diphone.includes('ʒ'))
  expect(await studio.call('voice.mend', { speaker, diphones: [...diphones, ['ʒ', 'ʒ']] })).toMatchObject({
    prompts: [{ text: expect.stringContaining('measure') }],
    unmet: [['ʒ', 'ʒ']]
  })

  await studio.call('takes.trash', { takes: [bestTakes(studio.project).at(-1)!.id], trashed: true })
  expect(await studio.call('voice.speakers')).toMatchObject([{ isStale: true }])
})
