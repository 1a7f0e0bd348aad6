import { PRIMARY } from '../../../common/transcription'
import { FeatureDefinition } from '../../marytts/features/definition'
import type { Allophones } from '../../marytts/language/allophones'
import { decodeLts, outputFeature } from '../../marytts/language/lts'
import { encodeTree } from '../../marytts/trees/binary'
import { splitterFor } from '../phone-set'
import { decodeModel, encodeModel, hasModel } from './model-file'

const name = 'The letter-to-sound rules'

/** Rules may know a removed phone whose name another now takes. It gets a name that fell free, so that no two merge. */
function asPermutation(renamed: ReadonlyMap<string, string>): (symbol: string) => string {
  const targets = new Set(renamed.values())
  const freed = [...renamed.keys()].filter((from) => !targets.has(from))
  const displaced = [...targets].filter((to) => !renamed.has(to))
  const names = new Map([...renamed, ...displaced.map((to, at): [string, string] => [to, freed[at]])])
  return (symbol) => names.get(symbol) ?? symbol
}

/** The same rules under other names of phones. A tree needs `allophones`, the set with the old names. */
export function renamePhonesInRules(
  rules: Uint8Array,
  renamed: ReadonlyMap<string, string>,
  allophones: Allophones | undefined
): Uint8Array {
  const rename = asPermutation(renamed)
  if (hasModel(rules)) {
    const model = decodeModel(rules, name)
    return encodeModel({
      ...model,
      phones: model.phones.map((phone) => ({ ...phone, name: rename(phone.name) })),
      graphones: model.graphones.map(([letter, sound]) => [letter, sound.split(' ').map(rename).join(' ')])
    })
  }
  const { tree } = decodeLts(rules, name)
  const splitter = splitterFor(allophones!)
  function renameOutput(output: string): string {
    const { symbols, unknown } = splitter.split(output.slice(1, -1))
    if (unknown.length > 0 || symbols.every((symbol) => rename(symbol) === symbol)) return output
    // A tree marks stress with a digit after the vowel.
    const text = symbols.map(rename).join(' ')
    const marked = text.replace(
      /(?<=^| )([',]) (\S+)/g,
      (_, mark, vowel) => vowel + (mark === PRIMARY ? 1 : 2)
    )
    return `'${marked}'`
  }
  const features = tree.definition.features.map((feature) =>
    feature.name === outputFeature ? { ...feature, values: feature.values.map(renameOutput) } : feature
  )
  return encodeTree({ ...tree, definition: new FeatureDefinition(features) })
}
