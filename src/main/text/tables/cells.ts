import { lowerCase } from '../letter-case'
import { hasUnspacedScript } from '../tidy'
import { wordSet } from '../word-set'

const textHeaders = wordSet(
  'text texts sentence sentences prompt prompts transcript transcription utterance phrase line script ' +
    'sentencetext prompttext rawtext originaltext content satz sätze texte texto frase oración testo tekst zin ' +
    'zdanie metin cümle câu текст предложение نص النص جملة الجملة वाक्य வாக்கியம் 文 文章 テキスト 文本 句子 문장'
)
const keyHeaders = wordSet(
  'id key ref name no nr num number index file filename path wav wavfilename audio audiofile audiofilepath ' +
    'promptid sentenceid utteranceid uttid fileid lineid 编号 番号'
)
const otherHeaders = wordSet(
  'speaker speakerid clientid length duration language lang source notes note comment category author date ' +
    'normalizedtext normalisedtext translation'
)

function headerWord(cell: string): string {
  return cell.length > 40 ? '' : lowerCase(cell).replace(/[\s_#-]+/g, '')
}

export function isTextHeader(cell: string): boolean {
  return textHeaders.has(headerWord(cell))
}

export function isKeyHeader(cell: string): boolean {
  return keyHeaders.has(headerWord(cell))
}

/** A number, an id or a file name: one token that is no word. */
export function isKey(cell: string): boolean {
  const token = cell.trim()
  return (
    token.length <= 300 &&
    /^[^\s"]+$/.test(token) &&
    /[\p{Nd}_/\\]|\.\w{3,4}$/u.test(token) &&
    !isProse(token)
  )
}

export function isNumber(cell: string): boolean {
  return /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(cell.trim())
}

const endsLikeSentence = /[\p{STerm}…]["'\p{Pf}\p{Pe}]*$/u
const scriptWithoutSpaces = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/

function isProse(text: string): boolean {
  const isUnspaced = hasUnspacedScript(text) || scriptWithoutSpaces.test(text)
  return isUnspaced && !/[_/\\]|\.\w{3,4}$/.test(text) && (text.match(/\p{L}/gu)?.length ?? 0) > 3
}

/** How much a cell looks like something to read aloud. */
export function proseScore(cell: string): number {
  const text = cell.trim().slice(0, 400)
  if (isKey(text)) return 0
  const letters = text.match(/[\p{L}\p{M}]/gu)?.length ?? 0
  const weight = hasUnspacedScript(text) ? 2.5 : text.includes(' ') ? 1 : 0.3
  return letters * weight * (endsLikeSentence.test(text) ? 1.5 : 1)
}

/** Short, and not a sentence: what a header, a unit or a title looks like. */
export function isLabel(cell: string): boolean {
  const text = cell.trim()
  return text.length <= 40 && text.split(' ').length <= 4 && !endsLikeSentence.test(text)
}

/** Whether a row names its columns in words that are known as headers. */
export function isHeaderRow(row: string[]): boolean {
  const cells = row.map((cell) => cell.trim()).filter((cell) => cell !== '')
  const known = cells.filter(
    (cell) => isTextHeader(cell) || isKeyHeader(cell) || otherHeaders.has(headerWord(cell))
  )
  const isBare = (cell: string): boolean => isLabel(cell) || /^\p{L}{1,3}\.$/u.test(cell)
  if (known.length === 0 || !cells.every(isBare) || cells.slice(1).some(isNumber)) return false
  return known.length > 1 || (cells.some(isTextHeader) && !isKey(cells[0]))
}
