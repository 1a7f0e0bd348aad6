import { occurrences } from '../../../common/statistics'
import { isMark, PRIMARY } from '../../../common/transcription'
import { FeatureDefinition } from '../../marytts/features/definition'
import { letterFeature, NO_LETTER, outputFeature } from '../../marytts/language/lts'
import type { Tree, TreeNode } from '../../marytts/trees/tree'
import { type AlignedWord, symbolsOf } from './examples'

const context = 2
const places = 2 * context + 1
const maxByteValues = 255
/** What a leaf must save, in wrong letters, to be kept. */
const leafCost = 0.6
const maxDepth = 300

/** The codes of the letters around a letter, then that of its sound. */
type Case = number[]

interface Subtree {
  node: TreeNode
  cost: number
}

/** As MaryTTS wants it: without boundaries or secondary stress, and with `1` after a stressed vowel. */
function outputOf(sound: string): string {
  const symbols = symbolsOf([sound])
  return `'${symbols.map((symbol, at) => (isMark(symbol) ? '' : symbols[at - 1] === PRIMARY ? `${symbol}1` : symbol)).join('')}'`
}

function byFrequency(values: string[]): string[] {
  const counts = occurrences(values)
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!)
}

/** Rules that MaryTTS can use: for each letter, a pruned tree of questions about its neighbours. */
export function trainTree(words: AlignedWord[]): Required<Tree> {
  // MaryTTS reads a word by UTF-16 units, and has one byte for a letter.
  const usable = byFrequency(words.flatMap(({ letters }) => letters)).filter((letter) => letter.length === 1)
  const letters = [NO_LETTER, ...usable].slice(0, maxByteValues)
  const soundOutputs = new Map(
    [...new Set(words.flatMap(({ sounds }) => sounds))].map((sound) => [sound, outputOf(sound)])
  )
  const definition = new FeatureDefinition([
    ...Array.from({ length: places }, (_, place) => ({
      name: letterFeature(place),
      kind: 'byte' as const,
      values: letters
    })),
    { name: outputFeature, kind: 'short', values: [...new Set(["''", ...soundOutputs.values()])] }
  ])
  const cases: Case[][] = letters.map(() => [])
  for (const word of words) {
    const codes = word.letters.map((letter) => definition.findCode(0, letter) ?? 0)
    word.sounds.forEach((sound, at) => {
      const around = Array.from({ length: places }, (_, place) => codes[at + place - context] ?? 0)
      if (codes[at] !== 0)
        cases[codes[at]].push([...around, definition.codeOf(places, soundOutputs.get(sound)!)])
    })
  }
  const silent: TreeNode = { kind: 'strings', values: [0], scores: [1] }
  return {
    definition,
    properties: new Map([
      ['lowercase', 'true'],
      ['stress', 'true'],
      ['context', String(context)]
    ]),
    root: {
      kind: 'switch',
      feature: context,
      daughters: cases.map((some) => (some.length === 0 ? { ...silent } : grow(some, 0).node))
    }
  }
}

function grow(cases: Case[], depth: number): Subtree {
  const counts = occurrences(cases.map(({ [places]: output }) => output))
  const ranked = [...counts].sort((a, b) => b[1] - a[1])
  const leaf: Subtree = {
    node: {
      kind: 'strings',
      values: ranked.map(([output]) => output),
      scores: ranked.map(([, count]) => count / cases.length)
    },
    cost: cases.length - ranked[0][1] + leafCost
  }
  const question = counts.size > 1 && depth < maxDepth ? bestQuestion(cases, counts) : undefined
  if (!question) return leaf
  const [yes, no] = [true, false].map((answer) =>
    grow(
      cases.filter((one) => (one[question.feature] === question.code) === answer),
      depth + 1
    )
  )
  if (yes.cost + no.cost >= leaf.cost) return leaf
  return { node: { kind: 'equals', ...question, daughters: [yes.node, no.node] }, cost: yes.cost + no.cost }
}

const nLogN = (count: number): number => (count === 0 ? 0 : count * Math.log(count))

/** The question whose answer tells most about the sound. On a tie, the nearer letter is asked about. */
function bestQuestion(
  cases: Case[],
  totals: Map<number, number>
): { feature: number; code: number } | undefined {
  let best: { feature: number; code: number } | undefined
  let bestGain = 1e-9
  for (const feature of [context + 1, context - 1, context + 2, context - 2]) {
    const byLetter: Map<number, number>[] = []
    for (const { [feature]: code, [places]: output } of cases) {
      const counts = (byLetter[code] ??= new Map())
      counts.set(output, (counts.get(output) ?? 0) + 1)
    }
    byLetter.forEach((counts, code) => {
      let [size, gain] = [0, nLogN(cases.length)]
      for (const [output, count] of counts) {
        size += count
        gain += nLogN(count) + nLogN(totals.get(output)! - count) - nLogN(totals.get(output)!)
      }
      gain -= nLogN(size) + nLogN(cases.length - size)
      if (gain > bestGain + 1e-9) [best, bestGain] = [{ feature, code }, gain]
    })
  }
  return best
}
