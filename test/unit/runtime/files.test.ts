import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { safeFileName, UniqueNames } from '../../../src/main/runtime/file-names'
import { ensureWritableFolder, writeAtomically } from '../../../src/main/runtime/files'
import { walkFolder } from '../../../src/main/runtime/walk'
import { folderWith, temporaryFolder } from '../../support/folders'
import { lacksLinks } from '../../support/needs'

test.each([
  ['arctic_a0001', 'arctic_a0001'],
  ['../../etc/passwd', '__.._etc_passwd'],
  ['CON', '_CON'],
  ['lpt1.backup', '_lpt1.backup'],
  ['-rf', '_rf'],
  ['=SUM(A1)', '_SUM_A1_'],
  ['ends with a dot.', 'ends_with_a_dot_'],
  ['声 तमिल', '声_तमिल'],
  ['', '_']
])('%j becomes the file name %j', (text, name) => expect(safeFileName(text)).toBe(name))

test('any texts become files of their own, directly in the folder', () => {
  fc.assert(
    fc.property(
      fc.array(
        fc.oneof(
          fc.string({ unit: 'binary', maxLength: 200, size: 'max' }),
          fc.stringMatching(/^[aA./]{0,3}$/)
        )
      ),
      (texts) => {
        const folder = temporaryFolder()
        const names = new UniqueNames()
        for (const text of texts) writeFileSync(join(folder, names.claim(text)), '')
        expect(new Set(readdirSync(folder).map((name) => name.toLowerCase())).size).toBe(texts.length)
      }
    )
  )
})

test('a write that fails names the file and leaves nothing behind', () => {
  const folder = folderWith({ 'taken/inner.txt': 'kept' })
  expect(() => writeAtomically(join(folder, 'taken'), 'new')).toThrow(/taken/)
  expect(readdirSync(folder)).toEqual(['taken'])
  writeAtomically(join(folder, 'taken/inner.txt'), 'new', { durable: true })
  expect(readFileSync(join(folder, 'taken/inner.txt'), 'utf8')).toBe('new')
})

test.runIf(process.platform === 'linux')('a folder that cannot be made is refused with the cause', () => {
  expect(() => ensureWritableFolder('/proc/bluethroat/out')).toThrow(
    /\/proc\/bluethroat\/out.*permission was denied/
  )
})

test.skipIf(lacksLinks())(
  'a walk goes in name order, passes over what is hidden, and follows links only if asked',
  () => {
    const root = folderWith({ 'b/c/d': '', a: '', '.git/x': '' })
    symlinkSync(join(root, 'b/c'), join(root, 'link'))
    symlinkSync(join(root, 'absent'), join(root, 'broken'))
    const names = (options = {}) => [...walkFolder(root, options)].map(({ name }) => name).join(' ')
    expect(names()).toBe('a b b/c b/c/d broken link')
    const failed: string[] = []
    const onError = (_: unknown, path: string) => failed.push(path)
    expect(names({ maxDepth: 1, followsLink: () => true, onError })).toBe('a b b/c link link/d')
    expect(failed).toEqual([join(root, 'broken')])
    expect(() => names({ followsLink: () => true })).toThrow('ENOENT')
  }
)
