import { createRequire } from 'node:module'
import iconv from 'iconv-lite'
import { sumBy } from '../../../common/statistics'

/** The code pages that Windows, Unix, DOS and the old Mac OS used, each with its languages. */
const codePagesInUse: [pages: string, languages: string][] = [
  ['windows-1250 iso-8859-2', 'bs cs hr hu pl ro sk sl sq'],
  ['windows-1251 koi8-r koi8-u cp866 iso-8859-5', 'ba be bg kk ky mk ru sr tt uk'],
  ['windows-1253 iso-8859-7', 'el grc'],
  ['windows-1254', 'az ku tr'],
  ['windows-1255', 'he'],
  ['windows-1256 iso-8859-6', 'ar fa sd ug ur'],
  ['windows-1257 iso-8859-13', 'et lt ltg lv'],
  ['windows-1258', 'vi'],
  ['windows-874', 'th'],
  ['shift_jis euc-jp', 'ja'],
  ['gb18030 big5', 'cmn hak yue zh'],
  ['cp949', 'ko']
]
const western = ['windows-1252', 'macintosh', 'cp850']

/** With fewer bytes outside ASCII than this, the detector's guess is no better than chance. */
const enoughEvidence = 48
const enoughVariety = 18
const otherScript = /(?!\p{sc=Latn})\p{L}/u
const sampleCharacters = 100_000

function expectedCodePages(language: string): string[] {
  const row = codePagesInUse.find(([, languages]) => languages.split(' ').includes(language))
  return row ? row[0].split(' ') : western
}

/** The code page in which a stray byte in text of this language was most likely typed. */
export function usualCodePage(language: string): string {
  return expectedCodePages(language)[0]
}

const signsOfMisreading = [
  /[\ufffd\u0080-\u009f\p{Co}\u2500-\u259f\uff61-\uff9f]/gu,
  // Accented letters in a row: another script, read as Latin.
  /[À-ÖØ-öø-ɏ]{4,}|(?<!\p{L})[À-ÖØ-öø-ɏ]{3}(?!\p{L})/gu,
  /\p{Ll}(?![A-Z])\p{Lu}/gu,
  /[a-z][\p{sc=Cyrl}\p{sc=Grek}\p{sc=Arab}\p{sc=Hebr}\p{sc=Thai}]|[a-z]\p{sc=Han}[a-z]/gu,
  /\p{L}[¡-¬®-³µ¶¸¹¼-¿×÷†‡‰ˆ˜‚„‹√∞≠≤≥∂∑∏∫≈∆◊]+\p{L}|[¢-¬¯-¾×÷]{2}|[ƒ¤¦¨¯¸ˆ˜]/gu
]

/** Whether text looks like writing, rather than like bytes read in the wrong code page. */
export function isPlausible(text: string): boolean {
  const sample = text.slice(0, sampleCharacters)
  const beyondAscii = sample.replace(/[\0-\x7f]+/g, '').length
  const signs = sumBy(signsOfMisreading, (sign) => sample.match(sign)?.length ?? 0)
  return signs <= beyondAscii / 100
}

/** The lines that have bytes outside ASCII: the others say nothing about the code page. */
function tellingLines(bytes: Buffer): Buffer {
  const lines: Buffer[] = []
  let size = 0
  for (let at = 0; at < bytes.length && size < sampleCharacters; at++) {
    if (bytes[at] < 0x80) continue
    let start = at
    while (start > 0 && bytes[start - 1] > 0x0d && at - start < 200) start--
    while (at < bytes.length && bytes[at] > 0x0d && at - start < sampleCharacters) at++
    lines.push(bytes.subarray(start, at), Buffer.from('\n'))
    size += at - start
  }
  return Buffer.concat(lines)
}

/** The code page of bytes that are not Unicode, or nothing where it would be a guess. */
export function findCodePage(bytes: Buffer, language: string): string | undefined {
  const sample = tellingLines(bytes)
  const read = (page: string): string => iconv.decode(sample, page)
  const expected = expectedCodePages(language).filter((page) => isPlausible(read(page)))
  if (sample.filter((byte) => byte >= 0x80).length < enoughEvidence) {
    // Only the Windows code page is common enough to be assumed.
    const assumed = [usualCodePage(language), western[0]]
    return assumed.find((page) => isPlausible(read(page)))
  }
  // A few characters, however often repeated, read as letters in several scripts.
  const isVaried = new Set(sample.filter((byte) => byte >= 0x80)).size >= enoughVariety
  const isCredible = (page: string): boolean =>
    isPlausible(read(page)) && (isVaried || !otherScript.test(read(page)))
  // Loaded only now, because most text is Unicode and its tables take 5 MB of each thread.
  const { detectAll } = createRequire(__filename)('jschardet') as typeof import('jschardet')
  const guesses = detectAll(sample, { minimumThreshold: 0 })
    .flatMap(({ encoding, language }) => (encoding ? [{ page: encoding.toLowerCase(), language }] : []))
    .filter(({ page }) => iconv.encodingExists(page) && !page.startsWith('utf'))
    .slice(0, 5)
    .filter(({ page }) => isCredible(page))
  const [best] = guesses
  if (!best) return expected[0]
  // The detector knows better when the text is in another language than was expected.
  const likely = expectedCodePages(best.language ?? language).filter((page) => isPlausible(read(page)))
  const agreed = guesses.flatMap((guess) => likely.filter((page) => read(page) === read(guess.page)))
  return agreed[0] ?? (best.language === language ? expected[0] : undefined) ?? best.page
}
