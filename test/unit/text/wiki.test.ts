import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { unwatchedJob } from '../../../src/main/runtime/job'
import { unpackedBytes, unpackedChunks } from '../../../src/main/text/streams/unpack'
import { articleSentences } from '../../../src/main/text/wiki/article'
import { parsePage, rawPages, readSite } from '../../../src/main/text/wiki/dump'
import { splitDump } from '../../../src/main/text/wiki/split-dump'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { lacks, shared } from '../../support/needs'
import { dumpOf, manySentences } from '../../support/text-files'

/** A dump of two pages, as five bzip2 streams of which one is empty. */
const multiStream = Buffer.from(
  'QlpoOTFBWSZTWQbgIFcAAADJgAAQAAUmKgCAIAAiAD0hADCY1tAWC8XckU4UJAG4CBXAQlpoOTFBWSZTWZjnq/EAAAlfgAAQQAHA' +
    'BSAABAAn591AIABQoAAAyZAlU8KepiNE08mmojvjHq00NaIT3WaaRK82ZlGcwM9vb4RF+OpMaxZeDzJARkrfGRFaGZ89inNa/iUk' +
    'SB6B/F3JFOFCQmOer8RCWmg5F3JFOFCQAAAAAEJaaDkxQVkmU1mCKHCWAAAJ34AAEEABwAUQAAQALufdQCAAUKAAAMmQJUwSmnkm' +
    'j1N6p6aSuM8cE3oVuhbdbJTbzPTMyjOLkQfEzlE6LIWKn5ydEBHNOcro1V42Zmj2QonZEIjj3wH8XckU4UJCCKHCWEJaaDkxQVkm' +
    'U1ntvnOqAAABWYAAEAAAgAUmKgCAIAAiBoaaCAaaaAJLFJda7xdyRThQkO2+c6o=',
  'base64'
)
/** 40,000,000 times "a", in one block. */
const longRun = Buffer.from('QlpoOTFBWSZTWVy0AFcBMl8BCKAAABAACCAAMMwJqmmgSlFbUBKUV4u5IpwoSC5aACuA', 'base64')

const site = {
  header: '',
  namespaces: new Map([
    ['datei', 6],
    ['kategorie', 14]
  ])
}
const clean = (text: string, language = 'en', sizes = {}) =>
  articleSentences({ title: 'T', text, isArticle: true }, site, language, sizes)

async function pagesOf(path: string, mark = 0) {
  const [pages, wiki] = [[], await readSite(path)] as [
    { title: string; text: string; isArticle: boolean; mark: number }[],
    typeof site
  ]
  for await (const raw of rawPages(path, mark))
    pages.push({ ...parsePage(raw.xml, wiki, path), mark: raw.mark })
  return pages
}

describe('wikitext', () => {
  test.each([
    "The '''otter''' swims in [[river]]s and [[Lake (water)|lakes]].",
    'The otter<ref name="a"/> swims in rivers<ref>{{cite|x}} Smith. Page 3.</ref> and lakes.{{sfn|Smith}}{{citation needed|date=May}}',
    'The otter ({{IPA|x}}; {{lang-la|Lutra}}) swims<!-- really? --> in {{nowrap|rivers and}}&nbsp;lakes.',
    '{{Infobox\n| a = {{b|[[c|d]]}}\n| e = It is not prose.\n}}\nThe otter swims in rivers\nand <span class="x">lakes</span>.',
    '[[Datei:O.jpg|mini|An [[otter]] is shown here.]]\n[[Bild:P.png|A picture is here.]]\n\nThe otter swims in [http://x.example rivers] and lakes.\n[[Kategorie:Otters]]\n[[de:Otter]]',
    '== A heading is no sentence. ==\n{| class="x"\n|-\n|\nA cell is left out.\n{|\n|}\nSo is this one.\n|}\nThe otter swims in rivers and lakes.\n* A list is left out.'
  ])('gives the bare sentence: %s', (wikitext) => {
    expect(clean(wikitext)).toEqual(['The otter swims in rivers and lakes.'])
  })

  test.each([
    'It is {{convert|5|km}} long and wide.',
    '{{As of|2010}} Otters were common there.',
    'He spoke with Dr. {{name}} about the otters.',
    'The area is <math>x^2</math> in all.',
    'It has 10<sup>3</sup> hairs on it.',
    'The sign [[Datei:S.svg|20px]] marks the holt.',
    'An open {{template is never closed here.',
    'An open [[link is never closed here.',
    'They are {{cn|said to be shy}} at night.',
    'The sum is\n:<math>a</math>\nwhere a is small.'
  ])('drops a sentence with a hole, and keeps its neighbours: %s', (holed) => {
    expect(clean(`It comes first here. ${holed} It comes last here.`)).toEqual([
      'It comes first here.',
      'It comes last here.'
    ])
  })

  test('keeps Japanese stops, and drops the rest of an interrupted sentence', () => {
    expect(
      clean(
        'カワウソ（{{lang-en|otter}}）は川に住む。式は\n:<math>a</math>\nと書かれている。魚を食べている。',
        'ja'
      )
    ).toEqual(['カワウソは川に住む。', '魚を食べている。'])
  })

  test('follows the size limits', () => {
    const text = `${manySentences(4).join(' ')}<!-- ${'x'.repeat(500)} -->`
    const counts = [{ minPage: 700 }, { minPage: 900 }, { minText: 200 }, { minText: 400 }, { maxText: 150 }]
    expect(counts.map((sizes) => clean(text, 'en', sizes).length)).toEqual([4, 0, 4, 0, 2])
  })

  test('fuzz', async () => {
    const sample =
      "{{a|{{b}}}}\nThe '''x''' ([[a|b]]) is<ref>c</ref> {{lang|x|y}} {{ill|a|lt=b}} &amp; [http://a b].\n{|\n|a\n|}\n==h==\n<!--c-->"
    await fuzz(sample, (bytes) => clean(bytes.toString()))
    // Each of these takes minutes if some step is quadratic.
    for (const piece of [
      '{{a',
      '{{nowrap|a',
      '[[a|',
      '<ref>',
      '<b ',
      '[http://a ',
      "'",
      '( ',
      '\n=',
      '. ',
      '\ufffc',
      ' '
    ]) {
      await fuzz(
        `${piece.repeat(60_000)}${'}}]]'.repeat(piece.length > 3 ? 60_000 : 0)}`,
        (bytes) => clean(bytes.toString()),
        0
      )
    }
  })
})

describe('dumps', () => {
  const pages = Array.from({ length: 30 }, (_, index) => ({
    title: `P${index}`,
    text: `é ${'x'.repeat(90_000)}`
  }))

  test('only articles count', async () => {
    const dump = dumpOf([
      { title: 'A', text: 'a <page> b' },
      { title: 'B', text: '#WEITERLEITUNG [[A]]' },
      { title: 'Talk:A', text: 'x', namespace: 1 }
    ])
    expect(await pagesOf(temporaryFile('d', dump))).toMatchObject([
      { text: 'a <page> b', isArticle: true },
      { isArticle: false },
      { isArticle: false }
    ])
  })

  test('every stream of a bzip2 file is read', async () => {
    expect((await pagesOf(temporaryFile('d', multiStream))).map(({ title }) => title)).toEqual(['A', 'B'])
    expect(await unpackedBytes(temporaryFile('d', longRun))).toHaveLength(40_000_000)
  })

  test.each([
    ['plain', Buffer.from(dumpOf(pages))],
    ['gzip', gzipSync(dumpOf(pages))],
    ['UTF-16', Buffer.from(`\ufeff${dumpOf(pages)}`, 'utf16le')],
    ['bzip2', multiStream]
  ])('a %s dump resumes at any mark, missing nothing', async (_, bytes) => {
    const path = temporaryFile('d', bytes)
    const all = await pagesOf(path)
    expect(new Set(all.map(({ mark }) => mark)).size).toBeGreaterThan(1)
    for (const mark of new Set(all.map(({ mark }) => mark))) {
      const titles = (await pagesOf(path, mark)).map(({ title }) => title)
      expect(titles).toEqual(
        expect.arrayContaining(all.filter((page) => page.mark >= mark).map(({ title }) => title))
      )
    }
  })

  test.skipIf(lacks('shared'))(
    'blocks that start between bytes are unpacked, also from the middle',
    async () => {
      const path = shared(
        'data',
        'wikipedia',
        'enwiki-latest-pages-articles1.xml-p000000010p000030302-shortened.bz2'
      )
      const chunks = []
      for await (const chunk of unpackedChunks(path)) chunks.push(chunk)
      expect(chunks.reduce((sum, { bytes }) => sum + bytes.length, 0)).toBe(6_089_746)
      for await (const { bytes } of unpackedChunks(path, chunks.at(-1)!.mark))
        expect(bytes.equals(chunks.at(-1)!.bytes)).toBe(true)
    }
  )

  test('a dump that is cut short, damaged or a bomb is refused', async () => {
    const damaged = Buffer.from(multiStream).fill(0, 100, 104)
    for (const bytes of [dumpOf(pages).slice(0, 200_000), multiStream.subarray(0, -30), damaged]) {
      await expect(pagesOf(temporaryFile('d', bytes))).rejects.toMatchObject({ code: 'file-damaged' })
    }
    const bomb = Buffer.concat([multiStream, longRun, longRun])
    await expect(pagesOf(temporaryFile('d', bomb))).rejects.toMatchObject({ code: 'page-too-large' })
  })

  test('a split dump holds the same pages, in files that stand alone', async () => {
    const request = {
      dump: temporaryFile('d', gzipSync(dumpOf(pages))),
      folder: join(temporaryFolder(), 'parts'),
      pagesPerFile: 12
    }
    const { files } = await splitDump(request, unwatchedJob())
    const parts = await Promise.all(files.map((file) => pagesOf(file)))
    expect(parts.map((part) => part.length)).toEqual([12, 12, 6])
    expect(parts.flat()).toMatchObject(pages)
    expect(readFileSync(files[2], 'utf8')).toContain('<siteinfo>')
    await expect(splitDump(request, unwatchedJob())).rejects.toMatchObject({ code: 'folder-taken' })
  })

  test('fuzz', async () => {
    for (const sample of [multiStream, dumpOf([{ title: 'A', text: 'Some text is here.' }])]) {
      await fuzz(sample, (bytes) => pagesOf(temporaryFile('d', bytes)), 80)
    }
  })
})
