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
import type { ScriptState } from './script-state'

/** One kind of key, as a script has it. */
export interface KeyCoverage extends Reach {
  /** For every reachable key, how many prompts hold it. */
  prompts: Map<number, number>
  /** How many keys are covered before the first of its own prompts, and after each. */
  curve: number[]
}

const keyKinds = { diphones: diphonesOf, prosody: prosodyKeysOf }

export function keyCoverageOf(
  reader: ProjectReader,
  state: ScriptState,
  kind: keyof typeof keyKinds
): KeyCoverage {
  const { own, recorded, survey, excludedIds } = state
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
  for (const id of excludedIds) {
    if (!survey.verdicts[id] || counted.has(id)) continue
    for (const key of keysOf(featuresOfSentence(reader.corpus, id)!)) {
      if (open.has(key)) open.set(key, open.get(key)! - 1)
    }
  }
  for (const [key, holders] of open) if (holders > 0) prompts.set(key, 0)
  return { covered, reachable: prompts.size, prompts, curve }
}

function summarise(
  { own, recorded, survey, excludedIds }: ScriptState,
  diphones: Reach,
  prosody: Reach
): Coverage {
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
    spareSentences: survey.summary.eligible - [...excludedIds].filter((id) => survey.verdicts[id]).length,
    corpus: survey.summary
  }
}

export function measureCoverage(reader: ProjectReader, state: ScriptState): Coverage {
  return summarise(state, keyCoverageOf(reader, state, 'diphones'), keyCoverageOf(reader, state, 'prosody'))
}

const kindOrder: PhoneKind[] = ['vowel', 'consonant', 'tone', 'silence']

/** With what the coverage curve and the heat map need. */
export async function measureInDetail(reader: ProjectReader, state: ScriptState): Promise<CoverageDetail> {
  const diphones = keyCoverageOf(reader, state, 'diphones')
  const prosody = keyCoverageOf(reader, state, 'prosody')
  const { phoneSet } = await reader.frontend()
  const phones = [...new Set([...diphones.prompts.keys()].flatMap(phonesOfKey))]
    .map((code) => ({ code, phone: phoneSet.describe(reader.inventory.names[code]) }))
    .sort(
      ({ phone: a }, { phone: b }) =>
        kindOrder.indexOf(a.kind) - kindOrder.indexOf(b.kind) || a.name.localeCompare(b.name, 'en')
    )
  const places = new Map(phones.map(({ code }, place) => [code, place]))
  const seconds = [0]
  for (const { features } of state.own) seconds.push(seconds.at(-1)! + features.length / phonesPerSecond)
  return {
    ...summarise(state, diphones, prosody),
    curve: { order: state.order, diphones: diphones.curve, prosody: prosody.curve, seconds },
    phoneList: phones.map(({ phone }) => ({
      name: phone.name,
      kind: phone.kind,
      description: phoneDescription(phone)
    })),
    cells: [...diphones.prompts].map(([key, prompts]) => {
      const [first, next] = phonesOfKey(key).map((code) => places.get(code)!)
      return { first, next, prompts, sentences: state.survey.diphones.get(key) ?? 0 }
    })
  }
}
