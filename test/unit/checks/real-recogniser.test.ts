import { join, resolve } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { realSpeakers } from '../../../bench/speakers'
import { hear } from '../../../src/main/checks/recognition/hear'
import { scoreWords } from '../../../src/main/checks/recognition/scores'
import { readAudio } from '../../../src/main/audio/read'
import { signalOf } from '../../../src/main/audio/signal'
import { createProject } from '../../../src/main/project/create'
import { espeakFrontend } from '../../../src/main/pronunciation/frontend'
import { Recogniser } from '../../../src/main/recognition/recogniser'
import { Studio } from '../../../src/main/studio/studio'
import { folderWith, temporaryFolder } from '../../support/folders'
import { lacks } from '../../support/needs'
import { wavOf } from '../../support/signals'
import { realModel } from '../../support/whisper'

const model = realModel()
const isMissing = !model || lacks('shared')

/** Sentences of a studio speaker at 16 kHz, one after another. */
async function spoken(...numbers: number[]) {
  const { clips } = realSpeakers('tuning').find(({ name }) => name.endsWith('bdl'))!
  const parts = await Promise.all(numbers.map((number) => readAudio(clips[number - 1].path)))
  const samples = Float32Array.from(parts.flatMap(({ channels }) => [...channels[0]]))
  return { samples, text: numbers.map((number) => clips[number - 1].text).join(' ') }
}

test.skipIf(isMissing)(
  'Whisper finds one wrong word, also at the ends and in a long take, and passes numbers and names',
  async () => {
    const long = await spoken(4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15)
    expect(long.samples.length / 16_000).toBeGreaterThan(30)
    const cases: [Float32Array, text: string, doubted?: string][] = [
      [(await spoken(1)).samples, 'Author of the danger trail, Philip Steels, etc.'],
      [(await spoken(3)).samples, 'For the 20th time that evening the 2 men shook hands.'],
      [(await spoken(8)).samples, 'Gad, your parcel came just in time.', 'parcel'],
      [(await spoken(5)).samples, 'Will we ever forget it again.', 'again'],
      [(await spoken(9)).samples, 'Then he turned sharply, and faced Gregson across the table.', 'Then'],
      [long.samples, long.text.replace('his chair', 'his plate'), 'plate']
    ]
    const dataset = folderWith({
      'metadata.csv': cases.map(([, text], at) => `p${at}|${text}\n`).join(''),
      ...Object.fromEntries(cases.map(([samples], at) => [`wavs/p${at}.wav`, wavOf(samples)]))
    })
    const settings = resolve(model!, '../..')
    const studio = new Studio({ hasWindow: false, places: { settings, projects: temporaryFolder() } })
    onTestFinished(() => studio.close())
    await studio.workspace.adopt(createProject(join(temporaryFolder(), 'project'), { language: 'en-US' }))
    const { call } = studio.connect()
    await call('takes.import', { paths: [dataset] })
    expect(await call('takes.check')).toEqual([])
    const takes = await call('takes.list')
    expect(takes[2].heard).toMatch(/your letter came just in time/)
    expect(takes[5].heard).toMatch(/glad to see you.*shoved back his chair/)
    for (const [at, [, text, doubted]] of cases.entries()) {
      const { doubtful } = await call('labels.verdict', { take: takes[at].id })
      expect(
        doubtful.map(({ from, to }) => text.slice(from, to)),
        text
      ).toEqual(doubted ? [expect.stringContaining(doubted)] : [])
    }
  }
)

test.skipIf(isMissing)(
  'a spoken form is what is listened for, and an uncertain one is passed over',
  async () => {
    const [recogniser, frontend] = [new Recogniser(model!), await espeakFrontend('en-US')]
    const { samples } = await spoken(3)
    const text = 'For the twentieth time that eve the two men shook hands.'
    function doubtedWith(words: string | null) {
      const kept = { startFrame: 0, endFrame: samples.length }
      const reading = {
        signal: signalOf(samples, 16_000),
        kept,
        text,
        spokenForm: [{ from: 28, to: 31, words }],
        wordTimes: () => []
      }
      const scores = scoreWords(hear(recogniser, frontend, reading).words).words
      return scores.filter(([, , , odds]) => odds > 0).map(([from, to]) => text.slice(from, to))
    }
    expect([doubtedWith('evening'), doubtedWith(null)]).toEqual([[], []])
    expect(doubtedWith('summer')).toContain('eve')
  }
)
