import { existsSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { offerFor, recommendedModel } from '../../../src/main/recognition/models/catalogue'
import { addModel, downloadModel, removeModel } from '../../../src/main/recognition/models/install'
import { modelsFor, problemOf, storedModels, writeManifest } from '../../../src/main/recognition/models/store'
import { createJob, unwatchedJob } from '../../../src/main/runtime/job'
import { folderWith, temporaryFolder } from '../../support/folders'
import { sendFile, sha256Of, webServer } from '../../support/web-server'
import { whisperFiles, whisperFolder } from '../../support/whisper'

afterEach(() => vi.unstubAllEnvs())

/** A hub on loopback that has a small model. While `state.limit` is set, it stalls after that many bytes of a file. */
async function hub() {
  const contents = whisperFiles()
  const state = { limit: Infinity }
  const server = await webServer((request, response) =>
    sendFile(
      request,
      response,
      Buffer.from(contents[request.url!.replace('/maker/model/resolve/main/', '')]),
      state.limit
    )
  )
  onTestFinished(server.close)
  vi.stubEnv('HF_ENDPOINT', `${server.url}/`)
  vi.stubEnv('no_proxy', '*')
  const files = Object.entries(contents).map(([name, content]) => ({
    name,
    bytes: Buffer.byteLength(content),
    sha256: sha256Of(content)
  }))
  const asked = () =>
    server.requests
      .splice(0)
      .map(({ url, headers }) => [url!.split('/').at(-1), headers.range].join(' ').trim())
  return { state, asked, model: { name: 'whisper-base', repository: 'maker/model', files } }
}

test.each([
  ['en-GB', 'whisper-base', null],
  ['hi', 'whisper-small', null],
  ['nb-NO', 'whisper-base', null],
  ['yo', 'whisper-small', expect.stringContaining('knows Yoruba poorly')],
  ['lg', 'whisper-small', expect.stringContaining('does not know Ganda')]
])('%s is offered %s', (language, name, warning) => {
  expect(offerFor(recommendedModel(language), language)).toMatchObject({ name, warning })
})

test('a download that is cancelled installs nothing, goes on later, and mends only what is damaged', async () => {
  const [{ state, asked, model }, models] = [await hub(), temporaryFolder()]
  const cancelling = new AbortController()
  state.limit = 100_000
  const stalled = downloadModel(
    models,
    model,
    createJob(cancelling.signal, () => {})
  )
  const part = join(models, '.whisper-base.part', 'model.safetensors.part')
  await expect.poll(() => existsSync(part) && readFileSync(part).length, { timeout: 20_000 }).toBe(100_000)
  await expect(removeModel(models, 'base')).rejects.toMatchObject({ code: 'models-busy' })
  cancelling.abort()
  await expect(stalled).rejects.toMatchObject({ code: 'cancelled' })
  expect(storedModels(models)).toEqual([])

  asked()
  state.limit = Infinity
  const get = () => downloadModel(models, model, unwatchedJob())
  const { model: stored } = await get()
  expect(asked()).toEqual(['model.safetensors bytes=100000-'])
  expect([(await get()).downloaded, asked()]).toEqual([false, []])

  const tokenizer = join(stored.folder, 'tokenizer.json')
  writeFileSync(tokenizer, readFileSync(tokenizer).fill(65, 40, 41))
  expect(await problemOf(stored)).toMatch(/tokenizer\.json" has changed.*models get/)
  expect([(await get()).downloaded, asked()]).toEqual([true, ['tokenizer.json']])

  expect(await removeModel(models, 'base')).toBe('whisper-base')
  expect(readdirSync(models)).toEqual(['.lock'])
})

test('a folder is copied without what training left in it, and serves the language that it names', async () => {
  const models = temporaryFolder()
  const shape = {
    type: 'F16',
    shards: 2,
    bands: 128,
    splitTokenizer: true,
    generation: { language: 'german' }
  } as const
  const source = folderWith({ ...whisperFiles(shape), 'optimizer.pt': 'large' })
  const added = await addModel(models, source, { name: '../My Model' }, unwatchedJob())
  rmSync(source, { recursive: true })
  expect(added).toMatchObject({ language: 'de', folder: join(models, '__my_model'), problem: null })
  expect(readdirSync(added.folder).sort()).toEqual(
    [...Object.keys(whisperFiles(shape)), 'bluethroat.json'].sort()
  )
  expect([modelsFor(models, 'de-AT').length, modelsFor(models, 'en').length]).toEqual([1, 0])
  expect((await addModel(models, whisperFolder(), { name: 'base' }, unwatchedJob())).name).toBe('base-own')
})

test('what is not a sound model is refused, and nothing is left of it', async () => {
  const models = temporaryFolder()
  const cut = whisperFolder()
  truncateSync(join(cut, 'model.safetensors'), 50_000)
  const { 'model.safetensors': weights, ...rest } = whisperFiles()
  for (const [source, message] of [
    [cut, /model\.safetensors.*incomplete/],
    [folderWith({ ...rest, 'pytorch_model.bin': weights }), /Save the model again/],
    [temporaryFolder(), /config\.json.*missing/],
    [join(cut, 'config.json'), /is a file/],
    [join(cut, 'nowhere'), /does not exist/]
  ] as const)
    await expect(addModel(models, source, {}, unwatchedJob())).rejects.toThrow(message)
  await expect(removeModel(models, '..')).rejects.toThrow(/no recogniser "\.\."/)
  expect(readdirSync(models)).toEqual(['.lock'])
})

test('a language takes its own model, then any added one, then the recommended size, then the largest', () => {
  const languages = {
    'whisper-tiny': null,
    'whisper-base': null,
    'whisper-small': null,
    medium: null,
    hindi: 'hi'
  }
  const models = folderWith(
    Object.fromEntries(Object.keys(languages).map((name) => [`${name}/config.json`, '']))
  )
  for (const [name, language] of Object.entries(languages))
    writeManifest(join(models, name), { source: '', language, installedAt: 0, files: [] })
  const namesFor = (language: string) =>
    modelsFor(models, language).map(({ name }) => name.replace('whisper-', ''))
  expect(namesFor('en-US')).toEqual(['medium', 'base', 'small', 'tiny'])
  expect(namesFor('hi-IN')).toEqual(['hindi', 'medium', 'small', 'base', 'tiny'])
})
