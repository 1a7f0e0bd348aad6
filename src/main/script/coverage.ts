import { phoneDescription, type PhoneKind } from '../../common/phones'
import {
  type Coverage,
  type CoverageDetail,
  phonesPerSecond,
  type Reach
} from '../../common/contracts/selection'
import { sumBy } from '../../common/statistics'
import { type Features, featuresOfSentence } from '../corpus/features'
import { exclamation, question } from './engine/moods'
import { diphonesOf, phonesOfKey, prosodyKeysOf } from './keys'
import type { ProjectReader } from './project-reader'
import { moodOf } from './readability/mood'
import type { Standing } from './standing'

/** One kind of key, as a script has it. */
export interface Holdings extends Reach {
  /** For every reachable key, how many prompts hold it. */
  prompts: Map<number, number>
  /** How many keys are covered before the first of its own prompts, and after each. */
  curve: number[]
}

const keyKinds = { diphones: diphonesOf, prosody: prosodyKeysOf }

export function holdingsOf(reader: ProjectReader, standing: Standing, kind: keyof typeof keyKinds): Holdings {
  const { own, recorded, survey, barred } = standing
  const keysOf = keyKinds[kind]
  const prompts = new Map<number, number>()
  const count = ({ features }: { features: Features }): number => {
    for (const key of keysOf(features)) prompts.set(key, (prompts.get(key) ?? 0) + 1)
    return prompts.size
  }
  recorded.forEach(count)
  const curve = [prompts.size, ...own.map(count)]
  const covered = prompts.size

  const open = new Map([...survey[kind]].filter(([key]) => !prompts.has(key)))
  const counted = new Set([...own, ...recorded].map(({ id }) => id))
  for (const id of barred) {
    if (!survey.verdicts[id] || counted.has(id)) continue
    for (const key of keysOf(featuresOfSentence(reader.corpus, id)!)) {
      if (open.has(key)) open.set(key, open.get(key)! - 1)
    }
  }
  for (const [key, holders] of open) if (holders > 0) prompts.set(key, 0)
  return { covered, reachable: prompts.size, prompts, curve }
}

function summarise({ own, recorded, survey, barred }: Standing, diphones: Reach, prosody: Reach): Coverage {
  const phones = sumBy(own, ({ features }) => features.length)
  const moods = own.map(({ text }) => moodOf(text))
  return {
    diphones: { covered: diphones.covered, reachable: diphones.reachable },
    prosody: { covered: prosody.covered, reachable: prosody.reachable },
    phones,
    seconds: Math.round(phones / phonesPerSecond),
    questions: moods.filter((mood) => mood === question).length,
    exclamations: moods.filter((mood) => mood === exclamation).length,
    recordedElsewhere: recorded.length,
    spareSentences: survey.summary.eligible - [...barred].filter((id) => survey.verdicts[id]).length,
    corpus: survey.summary
  }
}

export function measureCoverage(reader: ProjectReader, standing: Standing): Coverage {
  return summarise(
    standing,
    holdingsOf(reader, standing, 'diphones'),
    holdingsOf(reader, standing, 'prosody')
  )
}

const kindOrder: PhoneKind[] = ['vowel', 'consonant', 'tone', 'silence']

/** With what the coverage curve and the heat map need. */
export async function measureInDetail(reader: ProjectReader, standing: Standing): Promise<CoverageDetail> {
  const diphones = holdingsOf(reader, standing, 'diphones')
  const prosody = holdingsOf(reader, standing, 'prosody')
  const { phoneSet } = await reader.frontend()
  const phones = [...new Set([...diphones.prompts.keys()].flatMap(phonesOfKey))]
    .map((code) => ({ code, phone: phoneSet.describe(reader.inventory.names[code]) }))
    .sort(
      ({ phone: a }, { phone: b }) =>
        kindOrder.indexOf(a.kind) - kindOrder.indexOf(b.kind) || a.name.localeCompare(b.name, 'en')
    )
  const places = new Map(phones.map(({ code }, place) => [code, place]))
  const seconds = [0]
  for (const { features } of standing.own) seconds.push(seconds.at(-1)! + features.length / phonesPerSecond)
  return {
    ...summarise(standing, diphones, prosody),
    curve: { order: standing.order, diphones: diphones.curve, prosody: prosody.curve, seconds },
    phoneList: phones.map(({ phone }) => ({
      name: phone.name,
      kind: phone.kind,
      description: phoneDescription(phone)
    })),
    cells: [...diphones.prompts].map(([key, prompts]) => {
      const [first, next] = phonesOfKey(key).map((code) => places.get(code)!)
      return { first, next, prompts, sentences: standing.survey.diphones.get(key) ?? 0 }
    })
  }
}
