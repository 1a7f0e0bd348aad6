import { sumBy } from '../../../common/statistics'
import { damagedFile } from '../binary'
import { decodeTree } from '../trees/binary'
import { findLeaf, mostProbable, nodesOf, type Tree } from '../trees/tree'

/** Stands for a place beyond the word, and for a letter that the rules have never seen. */
export const NO_LETTER = 'null'
export const outputFeature = 'predicted-string'
const maxContext = 20

export function letterFeature(place: number): string {
  return `att${place + 1}`
}

/** MaryTTS's letter-to-sound rules: a tree that asks about the letters around each letter. */
export class LtsTree {
  /** How many letters it sees on each side. */
  readonly context: number
  readonly lowersCase: boolean
  readonly marksStress: boolean
  readonly letters: readonly string[]
  /** Each is wrapped in apostrophes. */
  readonly outputs: readonly string[]

  /** `name` is for messages. */
  constructor(
    readonly tree: Required<Tree>,
    name: string
  ) {
    const { definition, properties, root } = tree
    this.context = Number(properties.get('context'))
    this.lowersCase = properties.get('lowercase') === 'true'
    this.marksStress = properties.get('stress') === 'true'
    const hasContext = Number.isInteger(this.context) && this.context >= 0 && this.context <= maxContext
    const names = Array.from({ length: hasContext ? 2 * this.context + 1 : 0 }, (_, place) =>
      letterFeature(place)
    )
    if (!hasContext || ![...names, outputFeature].every((feature) => definition.has(feature))) {
      throw damagedFile(name, 'it is a tree, but not one of letter-to-sound rules')
    }
    this.letters = definition.feature(letterFeature(this.context)).values
    this.outputs = definition.feature(outputFeature).values
    if (
      nodesOf(root).some(
        (node) => 'values' in node && node.values.some((code) => this.outputs[code] === undefined)
      )
    ) {
      throw damagedFile(name, 'a leaf gives a sound that is not defined')
    }
  }

  /** The sounds of a word, joined, with `1` after a stressed vowel. The caller lowers its case, if the rules ask. */
  predict(word: string): { sounds: string; certainty: number } {
    const { definition, root } = this.tree
    const vector = definition.features.map(() => 0)
    let [sounds, certainty] = ['', 1]
    for (let at = 0; at < word.length; at++) {
      for (let place = 0; place <= 2 * this.context; place++) {
        const feature = definition.indexOf(letterFeature(place))
        const letter = word[at + place - this.context] ?? NO_LETTER
        vector[feature] =
          definition.findCode(feature, letter) ?? definition.findCode(feature, NO_LETTER) ?? -1
      }
      const leaf = findLeaf(root, vector)
      if (!leaf || !('scores' in leaf)) continue
      const output = mostProbable(leaf)
      if (output === undefined) continue
      sounds += this.outputs[output].slice(1, -1)
      certainty *= leaf.scores[leaf.values.indexOf(output)] / sumBy(leaf.scores, (score) => Math.abs(score))
    }
    return { sounds, certainty: certainty || 0 }
  }
}

export function decodeLts(bytes: Uint8Array, name: string): LtsTree {
  return new LtsTree(decodeTree(bytes, name), name)
}
