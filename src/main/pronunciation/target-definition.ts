import { PAUSE, type PhoneClass, phoneClasses } from '../../common/phones'
import { type Feature, FeatureDefinition } from '../marytts/features/definition'
import { prosodyNames } from './utterance'

/** MaryTTS stops counting here. */
export const maxCount = 19

/** The phones around a target, by the prefix of their features' names. */
export const neighbours = { prev_prev_: -2, prev_: -1, ph_: 0, next_: 1, next_next_: 2 }

const counts = Array.from({ length: maxCount + 1 }, (_, count) => count).join(' ')
const accents =
  '0 * H* !H* ^H* L* L+H* L*+H L+!H* L*+!H L+^H* L*+^H H+L* H+!H* H+^H* !H+!H* ^H+!H* ^H+^H* H*+L !H*+L'
const endTones = '0 H- !H- L- H-% !H-% H-^H% !H-^H% L-H% L-% L-L% H-H% H-L%'

/** MaryTTS's names and values, so that its tools and voices can use our files. */
const namesByValues: [values: string, names: string][] = [
  ['0 1', 'accented stressed prev_stressed next_stressed prev_is_pause next_is_pause'],
  [accents, 'tobi_accent next_tobi_accent nextnext_tobi_accent prev_accent next_accent'],
  [endTones, 'tobi_endtone next_tobi_endtone nextnext_tobi_endtone phrase_endtone prev_phrase_endtone'],
  ['0 . , ; : ( ) ? ! "', 'prev_punctuation next_punctuation sentence_punc'],
  ['0 1 unused 3 4', 'syl_break prev_syl_break'],
  ['0 1 2 3 4 5 6', 'breakindex'],
  ['0 start end', 'edge'],
  ['0 onset coda', 'onsetcoda'],
  ['0 single final initial mid', 'position_type'],
  ['0 neutral poker happy sad angry excited', 'style'],
  [prosodyNames.join(' '), 'selection_prosody'],
  [
    counts,
    `pos_in_syl syl_numsegs word_numsegs word_numsyls phrase_numsyls phrase_numwords sentence_numwords
    sentence_numphrases segs_from_syl_start segs_from_syl_end segs_from_word_start segs_from_word_end
    syls_from_word_start syls_from_word_end syls_from_phrase_start syls_from_phrase_end syls_from_prev_accent
    syls_to_next_accent syls_from_prev_stressed syls_to_next_stressed accented_syls_from_phrase_start
    accented_syls_from_phrase_end stressed_syls_from_phrase_start stressed_syls_from_phrase_end
    words_from_phrase_start words_from_phrase_end words_from_sentence_start words_from_sentence_end
    words_from_prev_punctuation words_to_next_punctuation phrases_from_sentence_start phrases_from_sentence_end`
  ],
  ['0 content function', 'gpos']
]

/** The features of `targetsOf` for these phones: `phone` first, then by name. */
export function targetDefinition(phoneNames: Iterable<string>): FeatureDefinition {
  const phones = ['0', ...[...new Set([PAUSE, ...phoneNames])].filter((name) => name !== '0').sort()]
  // A tone language can have more phones than a byte feature has room for.
  const feature = (name: string, values: string[]): Feature => ({
    name,
    kind: values.length > 255 ? 'short' : 'byte',
    values
  })
  const others = namesByValues.flatMap(([values, names]) =>
    names.split(/\s+/).map((name) => feature(name, values.split(' ')))
  )
  for (const prefix of Object.keys(neighbours)) {
    if (prefix !== 'ph_') others.push(feature(`${prefix}phone`, phones))
    others.push(feature(`${prefix}vc`, ['0', '+', '-']))
    for (const name of Object.keys(phoneClasses) as PhoneClass[]) {
      others.push(feature(prefix + name, ['0', ...Object.keys(phoneClasses[name]).sort()]))
    }
  }
  return new FeatureDefinition([
    feature('phone', phones),
    ...others.sort((a, b) => (a.name < b.name ? -1 : 1))
  ])
}
