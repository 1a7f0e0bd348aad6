import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseDocument } from '../../../src/main/text/document'
import type { ReadOptions } from '../../../src/main/text/passage'
import { readPromptList } from '../../../src/main/text/prompt-list'
import { documentSentences } from '../../../src/main/text/sentences/document-sentences'
import { temporaryFile } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { lacks, shared } from '../../support/needs'
import { docxOf, epubOf, manySentences, wordParagraph, xlsxOf, zipOf } from '../../support/text-files'

const clean = [
  'The ferry left at dawn, as it always does.',
  '"Is that so?" she asked.',
  'Nobody knew; nobody cared.',
  'A well-known baker, tired and cross, shut his shop for the whole of the long winter.',
  'We walked home.'
]
const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`
const csvCell = (cell: string) => (/[",;\n]/.test(cell) ? quoted(cell) : cell)
const rows = (format: (text: string, id: string) => string, texts = clean) =>
  texts.map((text, index) => format(text, `a0${index}`)).join('\n')
const read = (content: string | Uint8Array, name: string, options?: ReadOptions) =>
  parseDocument(Buffer.from(content), name, options)
const sentencesOf = (...given: Parameters<typeof read>) => [...documentSentences(read(...given), 'en')].flat()
const wrapped = (text: string, width: number) => text.replace(new RegExp(`(.{1,${width}})( |$)`, 'g'), '$1\n')

describe('the same sentences come from', () => {
  const table = rows((text, id) => `${id},${csvCell(text)},${text.length}`)
  test.each<[string, string | Uint8Array]>([
    ['lines.txt', clean.join('\n')],
    ['paragraphs.txt', `${clean.slice(0, 3).join(' ')}\n\n${clean.slice(3).join('  ')}`],
    ['wrapped.txt', wrapped(clean.join(' '), 40)],
    ['indented.txt', `\t${clean.slice(0, 3).join(' ')}\n\t${clean.slice(3).join('\u00a0')}`],
    ['fenced.txt', `\`\`\`text\n${clean.join('\n')}\n\`\`\``],
    ['numbered.txt', clean.map((text, index) => `${index + 1}. ${text}`).join('\n')],
    ['saved.txt', rows((text, id) => `${id} ${text}`)],
    ['festvox.data', `;; comment\n${rows((text, id) => `( ${id} "${text.replaceAll('"', '\\"')}" )`)}`],
    ['metadata.csv', rows((text, id) => `${id}|${text}|${text.toLowerCase()} spelled out`)],
    ['tabs.csv', rows((text) => `${text}\t${text.length}`)],
    ['header.csv', `id,text,length\n${table}`],
    ['unknown-header.csv', `Ref,Words to say,Size\n${table}`],
    ['no-header.csv', table],
    [
      'titled.csv',
      `Prompts for May\n,,\nExported by,Kim\n\nID,Sentence,Length\n,,(letters)\n${table}\n,,\nTotal,,200`
    ],
    ['titled-without-header.csv', `Prompts for May\n\n${table}`],
    ['semicolons.csv', `sep=;\n${rows((text, id) => `${id};${csvCell(text)}`)}`],
    ['spaced.csv', `id, text\n${rows((text, id) => `${id}, ${csvCell(text)}`)}`],
    ['never-quoted.csv', rows((text, id) => `${id},${text}`)],
    ['never-quoted-middle.csv', `id,text,n\n${rows((text, id) => `${id},${text},7`)}`],
    ['text-first.csv', rows((text) => `${csvCell(text)},Kim`)],
    ['line-breaks.csv', `id,text\n${rows((text, id) => `${id},${quoted(text.replace(' ', '\n'))}`)}`],
    ['line-breaks.tsv', rows((text) => `${quoted(text.replace(' ', '\n'))}\t12`)],
    ['one-column.csv', `sentence\n${rows(csvCell)}`],
    ['prose.csv', clean.join('\n')],
    ['csv-named.txt', `id,text,length\n${table}`],
    [
      'book.xlsx',
      xlsxOf({
        Notes: [['See next']],
        Data: [['My list'], [], ['No', '', 'Text'], ...clean.map((text, at) => [at, '', text])]
      })
    ],
    ['one-column.xlsx', xlsxOf({ Data: clean.map((text) => [text]) })],
    [
      'letter.docx',
      docxOf(
        `${wordParagraph(clean.slice(0, 4).join(' '))}<w:p><w:r><w:t>We wal</w:t></w:r><w:del><w:r><w:t>x</w:t></w:r></w:del><w:r><w:t>ked home.</w:t></w:r></w:p>`
      )
    ],
    [
      'table.docx',
      docxOf(
        `<w:tbl>${clean.map((text, at) => `<w:tr><w:tc>${wordParagraph(`${at}`)}</w:tc><w:tc>${wordParagraph(text)}</w:tc></w:tr>`).join('')}</w:tbl>`
      )
    ],
    [
      'novel.epub',
      epubOf([
        `<h1>One</h1><p>${clean[0]}<a epub:type="noteref">1</a>&nbsp;${clean[1]}</p>`,
        `<p>${clean.slice(2).join('<br/>\n').replace('baker', '<i>ba</i>ker')}</p>`
      ])
    ],
    ['page.html', `<!DOCTYPE html><script>let a = 1</script><p>${clean.join('<p>')}`]
  ])('%s', (name, content) => {
    expect(sentencesOf(content, name)).toEqual(clean)
  })
})

describe('tables', () => {
  const unbalanced = [
    '"He went on, and on.',
    'Nobody listened.',
    'Then he stopped."',
    '"Again, he began.',
    'It was late.'
  ]
  test.each([
    ['a.tsv', rows((text, id) => `${id}\t${text}`, unbalanced)],
    ['a.csv', rows((text, id) => `${id}|${text}`, unbalanced)],
    ['b.csv', `id,text\n${rows((text, id) => `${id},${text}`, unbalanced)}`],
    ['c.csv', rows((text) => `${text}\t12`, unbalanced)],
    ['d.csv', unbalanced.join('\n')]
  ])('unbalanced quotes merge no rows in %s', (name, content) => {
    expect(sentencesOf(content, name)).toEqual(unbalanced)
  })

  test('prose with as many commas in each line is not a table', () => {
    const lines = ['In 1984, we left.', 'Well, that is so.', 'No, it is not.', 'Yes, 1,000 came.']
    expect(sentencesOf(lines.join('\n'), 'a.txt')).toEqual(lines)
    expect(sentencesOf(lines.slice(0, 3).join('\n'), 'a.csv')).toEqual(lines.slice(0, 3))
  })

  test('a second text column is mentioned, and can be chosen', () => {
    const content =
      'english,german\nGood morning to you.,Guten Morgen dir.\nThank you so much.,Vielen lieben Dank.'
    const warnings: string[] = []
    expect(read(content, 'a.csv', { warn: (m) => warnings.push(m) }).table).toMatchObject({
      columns: ['english', 'german'],
      textColumn: 0
    })
    expect(warnings).toHaveLength(1)
    for (const column of ['German', '2', 2])
      expect(sentencesOf(content, 'a.csv', { column })[0]).toBe('Guten Morgen dir.')
    expect(() => read(content, 'a.csv', { column: 3 })).toThrow(
      /no column "3". Choose one of "english", "german"/
    )
  })

  test('whatever a CSV writer writes is read back', () => {
    const text = fc.stringMatching(/^"?[A-Z][a-z]{1,8}([,;"]? "?[a-z]{1,8}){2,8}[.?]"?$/)
    fc.assert(
      fc.property(
        fc.array(text, { minLength: 2 }),
        fc.constantFrom(',', ';', '\t'),
        fc.boolean(),
        (texts, separator, hasHeader) => {
          const content =
            (hasHeader ? `id${separator}text\n` : '') +
            rows((text, id) => id + separator + csvCell(text), texts)
          expect([...read(content, 'a.csv').passages]).toEqual(
            texts.map((text, index) => ({ name: `a0${index}`, text }))
          )
        }
      )
    )
  })

  test.each([
    ['no-text-column', 'a.csv', 'id,n\n1,2\n3,4'],
    ['file-empty', 'a.csv', 'id,text\n'],
    ['too-many-columns', 'a.tsv', 'a b\t'.repeat(2000)],
    ['bad-prompt-list', 'a.data', '( a1 "Fine." )\n( a2 "Broken. )\n( a3 "Fine too." )'],
    ['not-text', 'a.zip', zipOf({ 'a.txt': 'Text.' })],
    ['nested-too-deeply', 'a.docx', docxOf(`${'<w:p>'.repeat(300)}${'</w:p>'.repeat(300)}`)],
    [
      'file-damaged',
      'a.docx',
      zipOf({ 'word/document.xml': '<!DOCTYPE a [<!ENTITY b SYSTEM "b.txt">]><a>&b;</a>' })
    ],
    [
      'file-locked',
      'a.epub',
      epubOf(['<p>x</p>'], {
        'META-INF/encryption.xml': '<e><CipherReference URI="OPS/text/part%200.xhtml"/></e>'
      })
    ]
  ])('%s is the refusal of %s', (code, name, content) => {
    expect(() => read(content, name)).toThrow(expect.objectContaining({ code }))
  })
})

describe('line ends', () => {
  test('wrapping at any width changes nothing', () => {
    const sentences = [...manySentences(6), ...clean]
    for (let width = 30; width <= 120; width++) {
      expect(
        sentencesOf(
          `${wrapped(sentences.slice(0, 7).join(' '), width)}\n${wrapped(sentences.slice(7).join(' '), width)}`,
          'a.txt'
        )
      ).toEqual(sentences)
    }
  })

  test('a hyphen stays in a compound and goes from a broken word', () => {
    const join = (text: string) => sentencesOf(text, 'a.txt', { layout: 'wrapped' })
    expect(join('It is a long-\nterm plan.')).toEqual(['It is a long-term plan.'])
    expect(join('The morn-\ning was an exam-\nple of it.')).toEqual(['The morning was an example of it.'])
  })

  test('Japanese lines are joined without a space', () => {
    const text =
      '今日は朝から雨が降っていますが私は駅まで歩いて行きました。電車はとても混んでいて座ることができませんでした。'
    expect(sentencesOf(text.replace(/.{20}/g, '$&\n'), 'a.txt').join('')).toBe(text)
  })

  test('a list without punctuation keeps its lines', () => {
    const lines = [
      'turn on the kitchen light',
      'what time is it in paris now',
      'play some quiet music please'
    ]
    expect(sentencesOf(lines.join('\n'), 'a.txt')).toEqual(lines)
  })

  test('in a long sentence list, only paragraphs are split', () => {
    const lines = [...manySentences(100), 'Ow! My leg!', manySentences(5, 200).join(' ')]
    expect(sentencesOf(lines.join('\n'), 'a.txt').slice(100)).toEqual([
      'Ow! My leg!',
      ...manySentences(5, 200)
    ])
  })
})

describe('prompt lists', () => {
  const promptsOf = (name: string, content: string) => readPromptList(temporaryFile(name, content))

  test('keep their ids and their lines', () => {
    const prompts = [
      { name: '007', text: 'Hello. Who is it?' },
      { name: '008', text: 'Only me.' }
    ]
    expect(promptsOf('a.txt', '007\tHello. Who is it?\n008\tOnly me.')).toEqual(prompts)
    expect(promptsOf('a.txt', '007 Hello. Who is it?\n008 Only me.')).toEqual(prompts)
    expect(promptsOf('a.txt', 'wavs/007.wav|Hello. Who is it?\nwavs/008.wav|Only me.')).toEqual(prompts)
    expect(promptsOf('a.csv', 'text,id\nHello. Who is it?,007\nOnly me.,008')).toEqual(prompts)
  })

  test('take no number in a sentence, and no length, for an id', () => {
    expect(promptsOf('a.txt', '1984 was a good year.\n12 men came.')).toEqual([
      { text: '1984 was a good year.' },
      { text: '12 men came.' }
    ])
    expect(promptsOf('a.csv', 'Only me.\t8\nWho is it?\t10')).toEqual([
      { text: 'Only me.' },
      { text: 'Who is it?' }
    ])
  })

  test.skipIf(lacks('shared')).each([
    ['cmuarctic.data', 1132, 'arctic_a0001'],
    ['piper-en-US-General.txt', 550, '0000000001'],
    ['mimic-english_corpus.csv.gz', 30_072, undefined]
  ])('%s is read whole', (file, count, firstName) => {
    const prompts = readPromptList(shared('data', 'sentences', 'prompts', file))
    expect([prompts.length, prompts[0].name]).toEqual([count, firstName])
  })
})

test('fuzz', async () => {
  const samples: [string, string | Uint8Array][] = [
    ['a.csv', `id,text\n${rows((text, id) => `${id},${csvCell(text)}`)}`],
    ['a.txt', wrapped(clean.join(' '), 40)],
    ['a.data', rows((text, id) => `( ${id} "${text}" )`)],
    ['a.xlsx', xlsxOf({ Data: clean.map((text, index) => [index, text]) })],
    ['a.docx', docxOf(clean.map(wordParagraph).join(''))],
    ['a.epub', epubOf(clean)]
  ]
  for (const [name, sample] of samples) await fuzz(sample, (bytes) => sentencesOf(bytes, name), 100)
})
