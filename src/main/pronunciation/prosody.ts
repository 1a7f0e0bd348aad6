import { PAUSE } from '../../common/phones'
import type { Phrase, Token, Utterance } from './utterance'

/** The marks of all scripts that end a phrase, by the Latin mark that does the same work. */
const phraseMarks = new Map(
  Object.entries({
    '.': '.。．｡।॥۔։።။᠃',
    '?': '?？؟\u037e፧‽',
    '!': '!！',
    ',': ',，、､،՝፣၊',
    ';': ';；؛፤…—–―',
    ':': ':：',
    '(': '([{（【',
    ')': ')]}）】'
  }).flatMap(([latin, marks]) => [...marks].map((mark) => [mark, latin]))
)

const boundaryTones: Record<string, string> = { '.': 'L-L%', '!': 'L-L%', '?': 'H-H%', ',': 'H-L%' }
const [UNSTRESSED, STRESSED, PRE_NUCLEAR, NUCLEAR, FINAL_HIGH, FINAL_LOW, FINAL] = [0, 1, 2, 3, 4, 5, 6]

/** Groups tokens into phrases, places accents and boundary tones, and lists the phones with their prosody. */
export function intone(text: string, tokens: Token[], language: string): Utterance {
  const phrases = findPhrases(text, tokens, language)
  const utterance: Utterance = { text, tokens, phrases, phones: [], prosody: [] }
  phrases.forEach((phrase, index) => {
    const isLast = index === phrases.length - 1
    phrase.tone = boundaryTones[phrase.punctuation] ?? ''
    if (isLast && phrase.punctuation !== '?' && phrase.punctuation !== ',') phrase.tone = 'L-L%'
    const lastAccented = placeAccents(phrase)
    addPhones(utterance, phrase, isLast ? lastAccented : undefined)
  })
  return utterance
}

function findPhrases(text: string, tokens: Token[], language: string): Phrase[] {
  const phrases: Phrase[] = []
  let words: Token[] = []
  for (const token of tokens) {
    if (token.syllables.length > 0) words.push(token)
    const punctuation = token.kind === 'punctuation' && phraseMark(text, token, language)
    if (!punctuation) continue
    if (words.length > 0) phrases.push({ words, punctuation, tone: '' })
    else if (phrases.length > 0 && punctuation in boundaryTones)
      overrule(phrases[phrases.length - 1], punctuation)
    words = []
  }
  if (words.length > 0) phrases.push({ words, punctuation: '', tone: '' })
  return phrases
}

/** In `(like this).` the later mark decides, and in `really?!` the question. */
function overrule(phrase: Phrase, punctuation: string): void {
  if (!(phrase.punctuation in boundaryTones) || punctuation === '?') phrase.punctuation = punctuation
}

function phraseMark(text: string, { text: mark, offset }: Token, language: string): string | undefined {
  if (mark === ';' && language === 'el') return '?'
  if (mark === '-') return text[offset - 1] === ' ' && text[offset + 1] === ' ' ? ';' : undefined
  return mark.length > 1 ? ';' : phraseMarks.get(mark)
}

/** The first and the last content word are accented. Returns the last. */
function placeAccents({ words, punctuation }: Phrase): Token {
  const content = words.filter(({ partOfSpeech }) => partOfSpeech === 'content')
  const last = content.at(-1) ?? words[words.length - 1]
  if (content.length > 1) accent(content[0], 'L+H*')
  accent(last, punctuation === '?' ? 'L*' : 'H*')
  return last
}

function accent(word: Token, tone: string): void {
  word.accent = {
    tone,
    syllable: Math.max(
      0,
      word.syllables.findIndex(({ stress }) => stress === 1)
    )
  }
}

function addPhones(
  { phones, prosody }: Utterance,
  { words, tone }: Phrase,
  nuclear: Token | undefined
): void {
  const final = tone === '' ? FINAL : tone === 'L-L%' ? FINAL_LOW : FINAL_HIGH
  for (const word of words) {
    const { syllables } = word
    for (let index = 0; index < syllables.length; index++) {
      let code = syllables[index].stress === 1 ? STRESSED : UNSTRESSED
      if (word.accent?.syllable === index) code = word === nuclear ? NUCLEAR : PRE_NUCLEAR
      else if (index === syllables.length - 1 && word === words[words.length - 1]) code = final
      for (const phone of syllables[index].phones) {
        phones.push(phone)
        prosody.push(code)
      }
    }
  }
  phones.push(PAUSE)
  prosody.push(UNSTRESSED)
}
