import type { WordCount } from '../../corpus/words'
import { hardestUpTo, type HardWords } from './hard-words'
import { nearlyAll, type Rule, ruleAgainst } from './rule'

const hanCharacter = /\p{sc=Han}/gu
const hanRun = /\p{sc=Han}{3,}/gu
const katakanaRun = /[\p{sc=Kana}ー]{2,}/gu
/** Mandarin's everyday words of one character, which often stand three in a row. */
const singles = new Set(
  '的了是在我你您他她它们这那就也都不没有和与及为于而把被让给对从到很还又再要会能可个之其以所上下中着过吗呢吧啊一二两三四五六七八九十百千万年月日人说去来好大小多后前时并由将该等'
)
/** This many characters in a row that form no word are a name, or a foreign word written by its sound. */
const nameLength = 3

/** Rules for Chinese and Japanese, where no spaces show the words. Other languages get none. */
export function unspacedRules(counts: Map<string, WordCount>, hard: HardWords, language: string): Rule[] {
  if (hard.share === 0 || !['zh', 'cmn', 'yue', 'ja'].includes(language)) return []
  const rare = rareCharacters(counts, hard.share / 6)
  const hasRareCharacter = (text: string): boolean =>
    (text.match(hanCharacter) ?? []).some((character) => rare.has(character))
  const hasHardLoan = (text: string): boolean =>
    (text.match(katakanaRun) ?? []).some((run) => hard.words.has(run))
  return [
    language === 'ja'
      ? ruleAgainst('words', nearlyAll, hasHardLoan)
      : ruleAgainst('names', nearlyAll, nameFinder(counts)),
    ruleAgainst('words', nearlyAll, hasRareCharacter)
  ]
}

function rareCharacters(counts: Map<string, WordCount>, share: number): Set<string> {
  const characters = new Map<string, number>()
  let total = 0
  for (const [word, { count }] of counts) {
    for (const character of word.match(hanCharacter) ?? []) {
      characters.set(character, (characters.get(character) ?? 0) + count)
      total += count
    }
  }
  return new Set(
    hardestUpTo(
      [...characters].map(([key, count]) => ({ key, count, ease: count })),
      share * total
    )
  )
}

function nameFinder(counts: Map<string, WordCount>): (text: string) => boolean {
  const pairsInWords = new Set<string>()
  for (const word of counts.keys())
    for (let at = 0; at + 1 < word.length; at++) pairsInWords.add(word.slice(at, at + 2))
  return (text) =>
    (text.match(hanRun) ?? []).some((run) => {
      for (let at = 0, loose = 0; at < run.length; at++) {
        const isInWord =
          pairsInWords.has(run.slice(at, at + 2)) || (at > 0 && pairsInWords.has(run.slice(at - 1, at + 1)))
        loose = isInWord || singles.has(run[at]) ? 0 : loose + 1
        if (loose === nameLength) return true
      }
      return false
    })
}
