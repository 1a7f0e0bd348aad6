import { few, many, nearlyAll, type Rule, ruleAgainst } from './rule'

const quotePairs = [/"/g, /[“”„]/g, /[«»]/g, /[「」]/g, /[『』]/g, /[《》]/g]
const anyQuote = /["“”„«»「」『』《》]/

function hasStrayQuote(text: string): boolean {
  return anyQuote.test(text) && quotePairs.some((pair) => (text.match(pair)?.length ?? 0) % 2 === 1)
}

/** An apostrophe looks the same, so only a mark that opens a word, or follows punctuation, is taken for a quote. */
function hasStraySingleQuote(text: string): boolean {
  if (!/['‘’]/.test(text)) return false
  const opens = /(?:^|[\s"“—])['‘]\p{L}/u.test(text)
  return opens ? !/\S['’‘](?!\p{L})/u.test(text) : /[.,!?]['’]/.test(text)
}

/** The marks of Quranic recitation and the Arabic filler stroke are among them. */
const unspokenMarks =
  /[\p{S}()[\]{}（）【】〈〉#%&*/@\\_§•…\u0640]|[\u06d6-\u06ed]|\.\.|\. \.|[,;:] ?[,;:.]|[!?]{2}/u
const capitals = /\p{Lu}\p{Lu}|\p{Lu}\.(?<!\p{L}..|I\.)(?!$)/u
const innerStop = /\.(?:(?<=[\p{L}\p{M}]\.)[\p{L},]| \p{Ll})/u
const badStart = /^[^\p{L}]*\p{Ll}/u
const cutOff = /^\p{Terminal_Punctuation}|[,:،、，：\-–—]["'”’»」]*$/u
const fullEnd = /[\p{Sentence_Terminal};][\p{Pf}\p{Pi}"'」』 ]*$/u

/** What can be seen in a sentence without knowing its words. */
export const textRules: Rule[] = [
  ruleAgainst('numbers', nearlyAll, /\p{N}(?<!〇)/u),
  ruleAgainst('marks', nearlyAll, unspokenMarks),
  ruleAgainst('marks', nearlyAll, hasStrayQuote),
  ruleAgainst('marks', few, hasStraySingleQuote),
  ruleAgainst('abbreviations', nearlyAll, capitals),
  ruleAgainst('abbreviations', nearlyAll, innerStop),
  ruleAgainst('unfinished', many, badStart),
  ruleAgainst('unfinished', many, (text) => cutOff.test(`${text[0]} ${text.slice(-4)}`)),
  ruleAgainst('unfinished', many, (text) => !fullEnd.test(text.slice(-5)) || endsInSemicolon(text))
]

/** Greek asks with one. */
function endsInSemicolon(text: string): boolean {
  return text.endsWith(';') && !/\p{sc=Greek}/u.test(text)
}
