import type { TextSpan } from '../../common/contracts/labels'
import { pairInOrder } from '../../common/pairing'

/** If more than this share of its words differ, another text was read. */
const mostDifferingShare = 0.5
const pairScores = { same: 3, different: 1 }

interface Word extends TextSpan {
  text: string
  /** Without case and punctuation. */
  key: string
}

function wordsOf(text: string): Word[] {
  return [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    text: word,
    key: word.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, ''),
    from: index,
    to: index + word.length
  }))
}

/**
 * The text of a misread take, with what was heard in the doubtful places. Elsewhere the text is the better
 * witness: a recogniser writes numbers and names in its own way, and makes slips of its own.
 */
export function correctedText(text: string, heard: string, doubtful: readonly TextSpan[]): string {
  const [written, said] = [wordsOf(text), wordsOf(heard)]
  const pairs = pairInOrder(written, said, (a, b) =>
    a.key === b.key ? pairScores.same : pairScores.different
  )
  const isSame = pairs.map((pair, at) => said[pair]?.key === written[at].key)
  const differing = isSame.filter((same) => !same).length
  if (differing > mostDifferingShare * written.length) return heard.trim()

  const isDoubted = written.map((word) => doubtful.some(({ from, to }) => word.from < to && from < word.to))
  const words: Word[] = []
  let next = 0
  for (const [at, pair] of pairs.entries()) {
    const isBesideDoubt = isDoubted[at - 1] || isDoubted[at + 1]
    if (pair >= 0 && (isDoubted[at] || isDoubted[at - 1])) words.push(...said.slice(next, pair))
    if (pair >= 0) next = pair + 1
    // A neighbour may have become the first or the last word, so it gets the capital and the punctuation heard.
    if (!isDoubted[at]) words.push(isSame[at] && isBesideDoubt ? said[pair] : written[at])
    else if (pair >= 0) words.push(said[pair])
  }
  if (isDoubted.at(-1)) words.push(...said.slice(next))
  const isUnchanged = words.length === written.length && words.every(({ key }, at) => key === written[at].key)
  return isUnchanged ? heard.trim() : words.map((word) => word.text).join(' ')
}
