import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { decodeText, readText } from '../../../src/main/text/decode'
import { limits } from '../../../src/main/text/limits'
import { temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'

const texts = {
  en: 'The naïve café owner said “hello” – twice.\nIt cost €5.\n',
  de: 'Über die Brücke gehen täglich größere Mädchen.\n',
  tr: 'Çocuklar ağaçların gölgesinde şarkı söylüyor.\nIşık İstanbul’da söndü.\n',
  pl: 'Żółta łódź płynęła środkiem świętej rzeki.\n',
  ru: 'Вечером мы долго гуляли по тихому берегу реки.\nПотом пошёл сильный дождь.\n',
  ar: 'ذهب الولد إلى المدرسة في الصباح الباكر.\nكان الجو جميلا في ذلك اليوم.\n',
  ja: '今日は朝から雨が降っています。\n私は駅まで歩いて行きました。\n',
  zh: '今天早上下了很大的雨。\n我们一起走路去火车站。\n',
  ko: '오늘 아침부터 비가 내리고 있습니다.\n'
}
const refusal = (code: string) => expect.objectContaining({ code })

describe('encodings', () => {
  test.each(['utf-8', 'utf-16le', 'utf-16be'])('%s is read with a mark and without', (encoding) => {
    for (const text of Object.values(texts)) {
      for (const addBOM of [true, false])
        expect(decodeText(iconv.encode(text, encoding, { addBOM }))).toBe(text)
    }
  })

  test.each([
    ['en', 'windows-1252'],
    ['de', 'windows-1252'],
    ['de', 'macintosh'],
    ['de', 'cp850'],
    ['tr', 'windows-1254'],
    ['pl', 'windows-1250'],
    ['pl', 'iso-8859-2'],
    ['ru', 'windows-1251'],
    ['ru', 'koi8-r'],
    ['ar', 'windows-1256'],
    ['ja', 'shift_jis'],
    ['ja', 'euc-jp'],
    ['zh', 'gbk'],
    ['ko', 'cp949']
  ] as const)('%s in %s is read, with a warning', (language, encoding) => {
    const text = texts[language].repeat(10)
    const warnings: string[] = []
    expect(decodeText(iconv.encode(text, encoding), 'f', { language, warn: (m) => warnings.push(m) })).toBe(
      text
    )
    expect(warnings).toEqual([expect.stringContaining('is not UTF-8')])
  })

  test('a code page that a few bytes leave open is asked for', () => {
    const bytes = iconv.encode('One line.\nThen Гуго came.\n', 'windows-1251')
    expect(() => decodeText(bytes, 'f')).toThrow(/line 2 does not show which encoding/)
    expect(() => decodeText(iconv.encode('掂蓖翻粪'.repeat(20), 'gbk'))).toThrow(refusal('unclear-encoding'))
    expect(decodeText(bytes, 'f', { encoding: 'windows-1251' })).toContain('Гуго')
    expect(() => decodeText(bytes, 'f', { encoding: 'klingon' })).toThrow(refusal('unknown-encoding'))
  })

  test('a stray byte in UTF-8 spoils nothing else', () => {
    const bytes = Buffer.concat([Buffer.from('“Naïve” caf'), Buffer.from([0xe9]), Buffer.from(' owners.')])
    expect(decodeText(bytes)).toBe('“Naïve” café owners.')
  })

  test('any text comes out the same however it was saved', () => {
    const line = fc.stringMatching(/^[a-zéñü日本語гд]{1,9}( [a-z]{1,9}){2,6}\.$/)
    const saving = [
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('NFC', 'NFD'),
      fc.constantFrom('utf-8', 'utf-16le', 'utf-32be')
    ] as const
    fc.assert(
      fc.property(
        fc.array(line, { minLength: 1 }),
        ...saving,
        fc.boolean(),
        (lines, end, form, encoding, isPacked) => {
          const bytes = iconv.encode(lines.join(end).normalize(form), encoding, { addBOM: true })
          expect(decodeText(isPacked ? gzipSync(bytes) : bytes)).toBe(lines.join('\n'))
        }
      )
    )
  })

  test.each(['\n', '\r\n', '\r'])('lines ending in %j survive the edges of blocks', (end) => {
    const lines = Array.from({ length: 60_000 }, (_, index) => (index % 7 ? `ligne n° ${index}` : ''))
    expect(decodeText(Buffer.from(lines.join(end))) === lines.join('\n')).toBe(true)
  })
})

describe('refusals', () => {
  test.each([
    ['file-empty', Buffer.from('')],
    ['file-empty', Buffer.from('\ufeff \r\n\t\n')],
    ['not-text', Buffer.from('%PDF-1.7 words')],
    ['not-text', Buffer.alloc(4000)],
    ['not-text', Buffer.from(Array.from({ length: 4000 }, (_, at) => (at * at * 31 + at * 7) >> 3))],
    ['file-damaged', gzipSync('Some text that is cut short.').subarray(0, 20)],
    ['nested-too-deeply', gzipSync(gzipSync(gzipSync(gzipSync('Deep.'))))],
    ['line-too-long', Buffer.alloc(limits.lineCharacters + 1, 'a')],
    ['line-too-long', Buffer.alloc(20 * limits.lineCharacters, 'é')],
    ['file-too-large', Buffer.alloc(limits.lines + 1, '\n')],
    ['file-too-large', Buffer.concat(Array(257).fill(gzipSync(Buffer.alloc(1 << 20, 'a\n'))))]
  ])('%s (case %#)', (code, bytes) => {
    expect(() => decodeText(bytes)).toThrow(refusal(code))
  })

  test('a missing file and a folder are named', () => {
    expect(() => readText('no-such.txt')).toThrow(/"no-such.txt": it does not exist/)
    expect(() => readText(temporaryFolder())).toThrow(/is a folder/)
  })
})

test('fuzz', async () => {
  for (const encoding of ['utf-8', 'utf-16le', 'shift_jis'])
    await fuzz(iconv.encode(texts.ja.repeat(3), encoding), decodeText, 60)
})
