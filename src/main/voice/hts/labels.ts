import { phoneClasses } from '../../../common/phones'
import type { PhoneSet } from '../../pronunciation/phone-set'
import type { FeatureDefinition } from '../../marytts/features/definition'
import type { FeatureVector } from '../../marytts/features/vector'
import { formatLines } from '../../text/format-lines'
import type { Annotation } from '../annotation'
import { htkName, htkValue } from './names'

/** The five phones that start a label, as `a^b-c+d=e||`, with the pattern that finds a phone in each place. */
const phonePlaces: [feature: string, pattern: (phone: string) => string][] = [
  ['prev_prev_phone', (phone) => `${phone}^*`],
  ['prev_phone', (phone) => `*^${phone}-*`],
  ['phone', (phone) => `*-${phone}+*`],
  ['next_phone', (phone) => `*+${phone}=*`],
  ['next_next_phone', (phone) => `*=${phone}||*`]
]

/** The rest of a label. Each is written as `f` and its number in the feature definition, to keep labels short. */
export const contextFeatures = [
  ...[
    'stressed',
    'accented',
    'prev_stressed',
    'next_stressed',
    'tobi_accent',
    'phrase_endtone',
    'gpos',
    'style'
  ],
  ...['onsetcoda', 'position_type', 'syl_break', 'prev_syl_break', 'next_punctuation', 'sentence_punc'],
  ...[
    'segs_from_syl_start',
    'segs_from_syl_end',
    'syls_from_word_start',
    'syls_from_word_end',
    'word_numsyls'
  ],
  ...['syls_from_phrase_start', 'syls_from_phrase_end', 'syls_from_prev_accent', 'syls_to_next_accent'],
  ...[
    'words_from_phrase_start',
    'words_from_phrase_end',
    'phrases_from_sentence_start',
    'phrases_from_sentence_end'
  ]
]

function contextField(definition: FeatureDefinition, feature: string, value: string): string {
  return `f${definition.indexOf(feature)}=${htkValue(value)}`
}

function fullContext(definition: FeatureDefinition, vector: FeatureVector): string {
  const valueOf = (feature: string): string =>
    definition.valueAt(feature, vector[definition.indexOf(feature)])
  const [a, b, c, d, e] = phonePlaces.map(([feature]) => htkName(valueOf(feature)))
  const fields = contextFeatures.map((feature) => contextField(definition, feature, valueOf(feature)))
  return `${a}^${b}-${c}+${d}=${e}||${fields.join('|')}|`
}

export interface HtsLabels {
  mono: string
  full: string
  /** The names of the models that each file uses. */
  models: { mono: string[]; full: string[] }
}

/** Times are in HTK's units of 100 ns. A pause of no length is left out, as no model can be trained on it. */
export function htsLabels(definition: FeatureDefinition, { unitLabels, vectors }: Annotation): HtsLabels {
  const ticks = (index: number): number => Math.round((unitLabels.segments[index]?.endS ?? 0) * 1e7)
  const lasting = [...vectors.keys()].filter((index) => ticks(index) > ticks(index - 1))
  const mono = lasting.map((index) => htkName(unitLabels.segments[index].label))
  const full = lasting.map((index) => fullContext(definition, vectors[index]))
  const timed = (names: string[]): string =>
    formatLines(lasting, (index, at) => `${ticks(index - 1)} ${ticks(index)} ${names[at]}`)
  return { mono: timed(mono), full: timed(full), models: { mono, full } }
}

/** The questions by which HTS clusters its models: about each phone, each class of phones and each context value. */
export function formatQuestions(definition: FeatureDefinition, phoneSet: PhoneSet, phones: string[]): string {
  const question = (name: string, patterns: string[]): string => `QS "${name}"\t{${patterns.join(',')}}\n`
  const groups = new Map<string, string[]>()
  for (const phone of phones) {
    const { kind, features } = phoneSet.describe(phone)
    const classes = Object.entries(phoneClasses).flatMap(
      ([name, meanings]: [string, Record<string, string>]) =>
        Object.hasOwn(meanings, features[name]) ? [`${name}_${meanings[features[name]]}`] : []
    )
    for (const group of [`is_${htkName(phone)}`, kind, ...classes])
      groups.set(group, [...(groups.get(group) ?? []), htkName(phone)])
  }
  const aboutPhones = [...groups].flatMap(([group, members]) =>
    phonePlaces.map(([feature, pattern]) => question(`${feature}_${group}`, members.map(pattern)))
  )
  const aboutContext = contextFeatures.flatMap((feature) => {
    const { values } = definition.feature(feature)
    const fields = values.map((value) => contextField(definition, feature, value))
    const patterns = fields.map((field) => `*|${field}|*`)
    const equal = fields.map((field, code) => question(`${feature}=${field.split('=')[1]}`, [patterns[code]]))
    if (!values.every((value, code) => value === String(code))) return equal
    return [
      ...equal,
      ...values
        .slice(1, -1)
        .map((value) => question(`${feature}<=${value}`, patterns.slice(0, Number(value) + 1)))
    ]
  })
  return [...aboutPhones, ...aboutContext].join('')
}
