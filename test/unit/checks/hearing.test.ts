import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { expect, onTestFinished, test } from 'vitest'
import { checkTake } from '../../../src/main/checks/check'
import { storedModels } from '../../../src/main/recognition/models/store'
import { packageFile } from '../../../src/main/runtime/package-files'
import { modelsFolder } from '../../../src/main/studio/places'
import { executable, initProject, isolatedEnv } from '../../support/cli'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { datasetOf } from '../../support/readings'
import { studioWithProject } from '../../support/studio'
import { webServer } from '../../support/web-server'
import { whisperFolder } from '../../support/whisper'

const lines: Parameters<typeof datasetOf>[0] = [
  'Several farmers sell melons near the river.',
  ['Please bring the heavy wooden ladder inside.', 'Please bring the inside.']
]

async function checkedProject() {
  const { studio, project, call } = await studioWithProject()
  const notices: string[] = []
  studio.on('notice', ({ message }) => notices.push(message))
  await call('takes.import', { paths: [await datasetOf(lines)] })
  async function check() {
    expect(await call('takes.check')).toEqual([])
    return call('takes.list')
  }
  return {
    project,
    call,
    notices,
    check,
    before: await check(),
    models: modelsFolder(studio.workspace.places)
  }
}

const verdictsOf = (takes: { words: string; findings: unknown }[]) =>
  takes.map(({ words, findings }) => ({ words, findings }))

test('a new model hears the takes that were checked before, follows their trims, and has no say if it hears nonsense', async () => {
  const { call, check, before } = await checkedProject()
  expect(before.map(({ words, heard }) => [words, heard])).toEqual([
    ['right', null],
    ['wrong', null]
  ])
  await call('models.add', { folder: whisperFolder(), name: 'nonsense' })
  expect(await call('models.status')).toMatchObject({ inUse: 'nonsense', isBehind: true })
  const after = await check()
  expect(after.map(({ heard }) => heard)).toEqual([expect.any(String), expect.any(String)])
  expect(verdictsOf(after)).toEqual(verdictsOf(before))

  const [{ id, frames }] = after
  await call('takes.setTrim', { take: id, trim: { startFrame: 100, endFrame: frames } })
  expect((await call('takes.list'))[0].heard).not.toBeNull()
  expect(await call('models.status')).toMatchObject({ isBehind: false })

  await call('models.remove', { name: 'nonsense' })
  expect((await call('takes.list'))[0].heard).not.toBeNull()
  await call('takes.setTrim', { take: id, trim: { startFrame: 200, endFrame: frames } })
  expect((await call('takes.list'))[0]).toMatchObject({ heard: null, words: 'right' })
})

test('a damaged model is named once, the checks go on without it, and a sound copy takes over', async () => {
  const { project, call, check, before, notices } = await checkedProject()
  const source = whisperFolder({ seed: 3 })
  const weights = join(
    (await call('models.add', { folder: source, name: 'mine' })).folder,
    'model.safetensors'
  )
  writeFileSync(weights, readFileSync(weights).fill(1, 90_000, 90_001))
  expect(await checkTake(project, before[1].id)).toMatchObject({ words: 'wrong', heard: null })
  expect(await check()).toEqual(before)
  expect(notices).toEqual([expect.stringMatching(/mine is damaged.*model\.safetensors.*models add/)])
  expect(await call('models.status')).toMatchObject({ inUse: null, installed: [{ problem: notices[0] }] })

  await call('models.add', { folder: source, name: 'mine' })
  expect((await check())[0].heard).not.toBeNull()
})

test('ending a thread while it listens leaves the process, and the next take, unharmed', async () => {
  const { project, call, check, before, models } = await checkedProject()
  await call('models.add', { folder: whisperFolder() })
  const listenForEver = `
    const { parentPort, workerData: { file, request } } = require('node:worker_threads')
    const loaded = require(file)
    // Asked between the encoder's layers and the decoder's tokens.
    const job = { progress() {}, throwIfCancelled: () => parentPort.postMessage(rounds) }
    let rounds = 0
    void (async () => { for (;; rounds++) await (loaded.default ?? loaded).tasks.hearTake(request, job) })()`
  const request = { folder: project.folder, model: storedModels(models)[0], take: before[0].id }
  const workerData = { file: packageFile('out', 'main', 'hearing.worker.js'), request }
  const worker = new Worker(listenForEver, { eval: true, workerData })
  while ((await once(worker, 'message'))[0] === 0);
  expect(await worker.terminate()).toBe(1)
  expect((await check()).map(({ heard }) => heard)).not.toContain(null)
})

test('on the command line, nothing but `models get` opens a connection or starts a program', async () => {
  const log = join(temporaryFolder(), 'reached')
  const watcher = temporaryFile(
    'watch.cjs',
    `const note = (what) => () => { require('fs').appendFileSync(${JSON.stringify(log)}, what); throw new Error(what) }
     require('net').Socket.prototype.connect = note('connect')
     require('dgram').createSocket = note('datagram')
     require('dns').lookup = note('lookup')
     require('child_process').ChildProcess.prototype.spawn = note('spawn')
     const { dlopen } = process
     process.dlopen = (module, file, ...rest) => (/sqlite/.test(file) ? dlopen(module, file, ...rest) : note(file)())`
  )
  const hub = await webServer((_request, response) => response.writeHead(404).end())
  onTestFinished(hub.close)
  const env = { ...isolatedEnv(), HF_ENDPOINT: hub.url, no_proxy: '*' }
  const run = (...args: string[]) =>
    JSON.parse(
      spawnSync(process.execPath, ['--require', watcher, executable, ...args, '--json'], {
        env,
        encoding: 'utf8'
      }).stdout
    )
  const project = initProject()
  const { name } = run('models', 'add', whisperFolder())
  run('takes', 'import', project, await datasetOf(lines.slice(0, 1)))
  expect(run('takes', 'check', project)).toMatchObject([{ heard: expect.any(String) }])
  expect(run('models', 'list')).toMatchObject([{ name, problem: null }])
  expect(existsSync(log)).toBe(false)

  expect(run('models', 'get', '--language', 'en').error.code).toBe('download-failed')
  expect(readFileSync(log, 'utf8')).toContain('connect')
})
