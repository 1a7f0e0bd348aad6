import * as fs from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { fileStamp } from '../../../src/main/runtime/cache-key'
import { OutputFolder } from '../../../src/main/runtime/output/folder'
import { ledgerName, type OutputKind } from '../../../src/main/runtime/output/ledger'
import { publishing } from '../../../src/main/runtime/output/publishing'
import { incompleteName } from '../../../src/main/runtime/output/swap'
import { namesIn } from '../../support/export'
import { folderWith, temporaryFolder } from '../../support/folders'

const hooks = vi.hoisted(() => ({ beforeRename: undefined as ((from: string) => void) | undefined }))
vi.mock('../../../src/main/runtime/patience', async (original) => {
  const real = await original<typeof import('../../../src/main/runtime/patience')>()
  const rename = (from: string, to: string) => {
    hooks.beforeRename?.(from)
    real.rename(from, to)
  }
  return { ...real, rename }
})
afterEach(() => void (hooks.beforeRename = undefined))

type Files = Record<string, string>

const textsIn = (folder: string): Files =>
  Object.fromEntries(namesIn(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]))

function publish(folder: string, files: Files, by: OutputKind = 'export') {
  return publishing({ folder, by }, (run) => {
    const output = new OutputFolder(run)
    for (const [path, text] of Object.entries(files)) output.write(path, text)
    return output.publish()
  })
}

const mine = { 'notes.txt': 'mine', 'text/mine.txt': 'mine' }
const earlier = {
  list: 'old',
  'wav/a': 'old a',
  'wav/b': 'old b',
  'text/a': 'same',
  'text/b': 'old',
  'x/y/z': 'old'
}
const later = {
  list: 'new',
  'wav/a': 'new a',
  'wav/c': 'new c',
  'text/a': 'same',
  'text/c': 'new',
  'q/r': 'new'
}

describe('publishing', () => {
  it('that is killed before any move never leaves a mixture, says so, and is mended by the next run', async () => {
    const folder = folderWith(mine)
    await publish(folder, earlier)
    const killed: string[] = []
    hooks.beforeRename = () => {
      killed.push(temporaryFolder())
      fs.cpSync(folder, killed.at(-1)!, { recursive: true })
    }
    expect(await publish(folder, later)).toEqual({ removed: 3, warnings: [] })
    hooks.beforeRename = undefined
    const wholes = [earlier, later].map((files) => ({ ...mine, ...files }))
    expect(textsIn(folder)).toEqual(wholes[1])
    expect(fs.readdirSync(folder).sort()).toEqual([ledgerName, 'list', 'notes.txt', 'q', 'text', 'wav'])

    const endings = []
    for (const copy of killed) {
      const { [incompleteName]: note, ...left } = textsIn(copy)
      expect(note).toContain('missing')
      expect(wholes.some((whole) => Object.keys(left).every((name) => left[name] === whole[name]))).toBe(true)
      await publishing({ folder: copy, by: 'export' }, () => {})
      endings.push(wholes.findIndex((whole) => isDeepStrictEqual(textsIn(copy), whole)))
      await publish(copy, { list: 'third' })
      expect(textsIn(copy)).toEqual({ ...mine, list: 'third' })
    }
    expect(endings.join('')).toMatch(/^0+1+$/)
  })

  it('over a file that is in use says so, and leaves the earlier output whole', async () => {
    const folder = temporaryFolder()
    await publish(folder, earlier)
    const held = join(folder, 'wav', 'b')
    // As on Windows, where neither an open file nor a folder that holds one can be moved.
    hooks.beforeRename = (from) => {
      if (held.startsWith(from)) throw Object.assign(new Error('busy'), { code: 'EBUSY' })
    }
    await expect(publish(folder, later)).rejects.toThrow(`"${held}": it is in use`)
    expect(textsIn(folder)).toEqual(earlier)
    expect(fs.readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([ledgerName])
  })

  it.each(['export', 'convert', 'voice', 'hts', 'unit-labels'] as const)(
    'of %s keeps an edited file, and never replaces a file of the user',
    async (by) => {
      const folder = temporaryFolder()
      await publish(folder, { edited: 'first', plain: 'first' }, by)
      for (const name of ['edited', 'mine']) fs.writeFileSync(join(folder, name), 'by hand')
      await expect(publish(folder, { plain: 'second', mine: 'second' }, by)).rejects.toThrow(
        'did not write it'
      )
      const { warnings } = await publish(folder, { edited: 'second', plain: 'second' }, by)
      expect(warnings).toEqual([expect.stringContaining('edited.bak')])
      expect(textsIn(folder)).toEqual({
        edited: 'second',
        'edited.bak': 'by hand',
        mine: 'by hand',
        plain: 'second'
      })
    }
  )

  it('notices a file of the user that appears during the run', async () => {
    const folder = temporaryFolder()
    const running = publishing({ folder, by: 'export' }, (run) => {
      const output = new OutputFolder(run)
      output.write('list', 'ours')
      fs.writeFileSync(join(folder, 'list'), 'mine')
      output.publish()
    })
    await expect(running).rejects.toThrow('did not write it')
    expect(textsIn(folder)).toEqual({ list: 'mine' })
  })

  it('of one kind leaves the files of another', async () => {
    const folder = temporaryFolder()
    await publish(folder, { a: 'converted' }, 'convert')
    await publish(folder, { b: 'exported' })
    await expect(publish(folder, { a: 'exported' })).rejects.toThrow('belongs to an earlier conversion')
    await expect(publish(folder, { c: 'voice' }, 'voice')).rejects.toThrow('already holds other files')
    expect(textsIn(folder)).toEqual({ a: 'converted', b: 'exported' })
  })

  it('knows the voices and unit labels of the first release', async () => {
    const voice = folderWith({
      'wav/a': 'old',
      'wav/b': 'old',
      'wav/c': 'old',
      'voice.json': 'old',
      notes: 'mine'
    })
    const listed = ['wav/a', 'wav/b', 'wav/c'].map((path) => [
      path,
      { key: 'k', stamp: fileStamp(join(voice, path)) }
    ])
    fs.writeFileSync(join(voice, '.bluethroat-voice'), JSON.stringify(listed))
    const changes = await publishing({ folder: voice, by: 'voice' }, (run) => {
      const output = new OutputFolder(run)
      expect([output.reuse(['wav/a'], 'k'), output.reuse(['wav/b'], 'other')]).toEqual([true, false])
      for (const path of ['wav/b', 'voice.json']) output.write(path, 'new')
      return output.publish()
    })
    expect(changes).toEqual({ removed: 1, warnings: [] })
    expect(textsIn(voice)).toEqual({ 'wav/a': 'old', 'wav/b': 'new', 'voice.json': 'new', notes: 'mine' })

    const units = folderWith({ '.unit-labels': '', 'lab/a': 'same', 'lab/b': 'maybe edited' })
    await publish(units, { 'lab/a': 'same' }, 'unit-labels')
    await publish(units, { 'lab/b': 'new' }, 'unit-labels')
    expect(textsIn(units)).toEqual({ 'lab/a': 'same', 'lab/b': 'new', 'lab/b.bak': 'maybe edited' })
  })
})
