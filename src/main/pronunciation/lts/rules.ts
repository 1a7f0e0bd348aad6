import { UserError } from '../../../common/failure'
import type { Syllable } from '../../../common/phones'
import { damagedFile } from '../../marytts/binary'
import { hasMaryHeader } from '../../marytts/header'
import type { Allophones } from '../../marytts/language/allophones'
import { decodeLts, type LtsTree } from '../../marytts/language/lts'
import { baseLanguage } from '../../text/language-tag'
import { lowerCase } from '../../text/letter-case'
import { describerOf, splitterFor } from '../phone-set'
import { syllabify, withPrimaryStress } from '../syllables'
import { LtsModel } from './model'
import { decodeModel, hasModel } from './model-file'

export interface Prediction {
  syllables: Syllable[]
  /** From 0 to 1: how likely the phones are to be right, in the rules' own view. */
  certainty: number
  /** False if the word has a letter that the rules have never seen, and passed over. */
  isWhole: boolean
}

export interface Rules {
  predict(word: string): Prediction
}

/** Set in the properties of a tree that has a model behind it, so that a file cut short is noticed. */
export const modelProperty = 'bluethroat.model'

/** A tree does not say which phone set its sounds are from, so it needs one; a model has its own. */
export function treeRules(tree: LtsTree, allophones: Allophones): Rules {
  const splitter = splitterFor(allophones)
  const describe = describerOf(allophones.phones)
  const letters = new Set(tree.letters)
  return {
    predict(written) {
      const word = tree.lowersCase ? lowerCase(written, baseLanguage(allophones.locale)) : written
      const { sounds, certainty } = tree.predict(word)
      const { symbols, unknown } = splitter.split(sounds)
      const isWhole =
        unknown.length === 0 && [...word].every((letter) => letters.has(letter) || !/\p{L}/u.test(letter))
      return {
        syllables: withPrimaryStress(syllabify(symbols, describe)),
        certainty: isWhole ? certainty : 0,
        isWhole
      }
    }
  }
}

const models = new WeakMap<Uint8Array, LtsModel>()

/** Rules from a Bluethroat model or a MaryTTS `.lts` file. `name` is for messages. */
export function decodeRules(bytes: Uint8Array, name: string, allophones?: Allophones): Rules {
  if (hasModel(bytes)) {
    if (!models.has(bytes)) models.set(bytes, new LtsModel(decodeModel(bytes, name)))
    return models.get(bytes)!
  }
  if (!hasMaryHeader(bytes)) throw damagedFile(name, 'it is cut short, or holds no letter-to-sound rules')
  const tree = decodeLts(bytes, name)
  if (tree.tree.properties.has(modelProperty)) throw damagedFile(name, 'it is cut short')
  if (allophones) return treeRules(tree, allophones)
  throw new UserError(
    'no-phone-set',
    `"${name}" is a MaryTTS tree, which needs its phone set. Name the allophones XML file too.`
  )
}
