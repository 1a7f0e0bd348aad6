import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { crc32 } from 'node:zlib'
import fc from 'fast-check'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { ZipFile } from 'yazl'
import { createJob, unwatchedJob } from '../../../src/main/runtime/job'
import { withZipFile, Zip } from '../../../src/main/text/zip/read'
import { tableCrc32 } from '../../../src/main/text/zip/crc32'
import { unpackZip } from '../../../src/main/text/zip/unpack'
import { writeZip } from '../../../src/main/text/zip/write'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { zipOf } from '../../support/text-files'

const job = unwatchedJob()
const entryStart = (zip: Buffer) => zip.indexOf('PK\x01\x02')

function patched(entries: Record<string, string>, change: (zip: Buffer) => unknown): Buffer {
  const zip = Buffer.from(zipOf(entries))
  change(zip)
  return zip
}

async function unpacked(bytes: Uint8Array, folder = join(temporaryFolder(), 'out')): Promise<string[]> {
  return unpackZip(new Zip(Buffer.from(bytes), 'sent.zip'), folder, job)
}

test('what is written is read back, by us and by another reader', async () => {
  const name = fc.constantFrom('a.txt', 'takes/Zoë/1.wav', 'takes/語/2.wav', 'deep/er/b.sqlite', 'c')
  const contents = fc.dictionary(name, fc.uint8Array({ maxLength: 3000, size: 'max' }), { minKeys: 1 })
  await fc.assert(
    fc.asyncProperty(contents, async (files) => {
      const file = join(temporaryFolder(), 'a.zip')
      const sources = Object.entries(files).map(([path, bytes], at) =>
        at % 2 ? { path, bytes } : { path, file: temporaryFile('source', bytes) }
      )
      await writeZip(file, sources, job)
      expect(unzipSync(readFileSync(file))).toEqual({ ...files })
      const folder = join(temporaryFolder(), 'out')
      await withZipFile(file, async (zip) => {
        expect(await unpackZip(zip, folder, job)).toEqual(Object.keys(files))
        for (const [path, bytes] of Object.entries(files)) {
          expect(zip.read(path).equals(bytes)).toBe(true)
          expect(readFileSync(join(folder, path)).equals(bytes)).toBe(true)
        }
      })
    }),
    { seed: 1, numRuns: 10 }
  )
})

test('Zip64 is read', async () => {
  const zip = new ZipFile()
  for (const name of ['a', 'b']) zip.addBuffer(Buffer.from(name.repeat(99)), name, { forceZip64Format: true })
  zip.end({ forceZip64Format: true, comment: 'A comment' })
  expect(new Zip(await buffer(zip.outputStream), 'a.zip').read('b').toString()).toBe('b'.repeat(99))
})

test('a file that is gone is named, and a cancelled zip leaves the earlier one', async () => {
  const folder = temporaryFolder()
  const file = join(folder, 'a.zip')
  const kept = { path: 'kept.txt', bytes: Buffer.from('Kept.') }
  expect(await writeZip(file, [{ path: 'gone', file: join(folder, 'gone') }, kept], job)).toEqual({
    missing: ['gone']
  })
  const cancelled = createJob(AbortSignal.abort(), () => {})
  const large = { path: 'large.wav', file: temporaryFile('large', Buffer.alloc(1 << 20)) }
  await expect(writeZip(file, [large], cancelled)).rejects.toMatchObject({ code: 'cancelled' })
  await expect(writeZip(join(folder, 'no', 'a.zip'), [large], job)).rejects.toMatchObject({
    code: 'file-unusable'
  })
  expect(readdirSync(folder)).toEqual(['a.zip'])
  expect(Object.keys(unzipSync(readFileSync(file)))).toEqual(['kept.txt'])
})

test("other systems' names are read, and their clutter is left out", async () => {
  const names = { 'p\\Zoe\u0308.wav': '', './p/a': '', '__MACOSX/p/._a': '', 'p/.DS_Store': '', 'p/q/': '' }
  expect(await unpacked(zipOf(names))).toEqual(['p/Zoë.wav', 'p/a'])
  const fromWindows = patched({ M_ller: '' }, (zip) => (zip[zip.lastIndexOf('_ller')] = 0x81))
  expect(await unpacked(fromWindows)).toEqual(['Müller'])
})

const text = { 'a.txt': 'Text. '.repeat(100) }
const withField = (offset: number, value: number) =>
  patched(text, (zip) => zip.writeUInt32LE(value, entryStart(zip) + offset))

test.each<[string, string, Uint8Array]>([
  ...['../a', 'p/../../a', '/a', '..\\a', 'C:/a', 'p/a:b', 'p/nul.wav', 'p/.. /a', 'a\0b'].map(
    (name): [string, string, Uint8Array] => [
      JSON.stringify(name),
      'unsafe-archive',
      zipOf({ b: '', [name]: '' })
    ]
  ),
  ['a link', 'unsafe-archive', withField(38, 0o120777 * 0x10000)],
  ['a huge claimed size', 'file-too-large', withField(24, 2 ** 31)],
  ['more than it claims', 'file-damaged', withField(24, 10)],
  ['a wrong checksum', 'file-damaged', withField(16, 1)],
  ['an offset past the end', 'file-damaged', withField(42, 2 ** 30)],
  ['a cut', 'file-damaged', zipOf(text).subarray(0, 60)],
  ['a password', 'file-locked', withField(8, 0x80001)],
  ['another method', 'file-unusable', withField(8, 0x90000)]
])('a zip with %s is refused, and leaves nothing', async (_, code, bytes) => {
  const parent = temporaryFolder()
  await expect(unpacked(bytes, join(parent, 'out'))).rejects.toMatchObject({
    code,
    message: expect.stringContaining('"sent.zip"')
  })
  expect(readdirSync(parent)).toEqual([])
})

test('a damaged byte gives a refusal or the true content', async () => {
  const sound = zipOf(text)
  for (let at = 0; at < sound.length; at++) {
    const folder = join(temporaryFolder(), 'out')
    const paths = await unpacked(sound.with(at, sound[at] ^ 0x55), folder).catch((error) => {
      expect(error.code).toMatch(/^(file|unsafe)-/)
      expect(existsSync(folder)).toBe(false)
      return []
    })
    for (const path of paths) expect(readFileSync(join(folder, path), 'utf8')).toBe(text['a.txt'])
  }
})

test("the checksum for Node 18 is zlib's", () => {
  const bytes = Buffer.from('The quick brown fox')
  expect(tableCrc32(bytes.subarray(5), tableCrc32(bytes.subarray(0, 5)))).toBe(crc32(bytes))
})
