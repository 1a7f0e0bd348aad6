import { createHash } from 'node:crypto'
import { createReadStream, existsSync, mkdirSync, statSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { UserError } from '../../../common/failure'
import { formatBytes } from '../../../common/format'
import { sumOf } from '../../../common/statistics'
import { downloadFile } from '../../runtime/download/file'
import { explain } from '../../runtime/errors'
import { safeFileName } from '../../runtime/file-names'
import { ensureWritableFolder } from '../../runtime/files'
import type { RunningJob } from '../../runtime/job'
import { onLane } from '../../runtime/lanes'
import { lockFile } from '../../runtime/lock'
import { discardAsync, renameAsync } from '../../runtime/patience'
import {
  addressOf,
  bytesOf,
  catalogue,
  type ModelFile,
  type PublishedModel,
  publishedModel
} from './catalogue'
import type Tasks from './models.worker'
import { type Manifest, problemOf, storedModel, type StoredModel, storedModels, writeManifest } from './store'

/** One change at a time, across processes: two downloads would write to one file. */
async function changing<T>(models: string, work: () => Promise<T>): Promise<T> {
  ensureWritableFolder(models)
  const release = lockFile(join(models, '.lock'))
  if (!release)
    throw new UserError(
      'models-busy',
      'A recogniser is being downloaded or changed. Try again when that ends.'
    )
  try {
    return await work()
  } catch (error) {
    throw explain(error)
  } finally {
    release()
  }
}

const unfinished = (models: string, name: string): string => join(models, `.${name}.part`)

/** The folder leaves its place in one step, so that no half of a model is ever found there. */
async function takeAway(models: string, folder: string): Promise<void> {
  const removed = join(models, '.removed')
  await discardAsync(removed)
  if (existsSync(folder)) await renameAsync(folder, removed)
  await discardAsync(removed)
}

async function publish(
  models: string,
  name: string,
  filled: string,
  manifest: Omit<Manifest, 'installedAt'>
): Promise<StoredModel> {
  writeManifest(filled, { ...manifest, installedAt: Date.now() })
  await takeAway(models, join(models, name))
  await renameAsync(filled, join(models, name))
  return storedModel(models, name)
}

function showBytes(job: RunningJob, done: number, total: number): void {
  job.progress({ done, total, detail: `${formatBytes(done)} of ${formatBytes(total)}` })
}

function withOtherWay(error: unknown): never {
  if (!(error instanceof UserError) || error.code !== 'download-failed') throw error
  throw new UserError(error.code, `${error.message} A model can also be added from a folder.`)
}

/** Fetches only what is missing or damaged. What a cancelled or failed download has fetched is kept for the next. */
export function downloadModel(
  models: string,
  model: PublishedModel,
  job: RunningJob
): Promise<{ model: StoredModel; downloaded: boolean }> {
  const { name, files } = model
  return changing(models, async () => {
    const present = storedModel(models, name)
    if (!(await problemOf(present, job.signal))) return { model: present, downloaded: false }
    const folder = unfinished(models, name)
    if (existsSync(present.folder) && !existsSync(folder)) await renameAsync(present.folder, folder)
    mkdirSync(folder, { recursive: true })
    let before = 0
    for (const file of files) {
      await downloadFile(
        { ...file, url: `${addressOf(model)}/resolve/main/${file.name}` },
        join(folder, file.name),
        {
          signal: job.signal,
          onBytes: (bytes) => showBytes(job, before + bytes, bytesOf(model))
        }
      ).catch(withOtherWay)
      before += file.bytes
    }
    return {
      model: await publish(models, name, folder, { source: addressOf(model), language: null, files }),
      downloaded: true
    }
  })
}

async function copyFiles(from: string, names: string[], to: string, job: RunningJob): Promise<ModelFile[]> {
  const total = sumOf(names.map((name) => statSync(join(from, name)).size))
  const files: ModelFile[] = []
  let done = 0
  for (const name of names) {
    const hash = createHash('sha256')
    const copy = await open(join(to, name), 'w')
    try {
      for await (const piece of createReadStream(join(from, name), {
        highWaterMark: 2 ** 20
      }) as AsyncIterable<Buffer>) {
        job.throwIfCancelled()
        hash.update(piece)
        await copy.appendFile(piece)
        showBytes(job, (done += piece.length), total)
      }
      await copy.sync()
    } finally {
      await copy.close()
    }
    files.push({ name, bytes: statSync(join(to, name)).size, sha256: hash.digest('hex') })
  }
  return files
}

/** A copy of a published model takes its name, and no other model may. */
function nameFor(wanted: string, files: ModelFile[]): { name: string; isPublished: boolean } {
  const same = catalogue.find((model) => files.some(({ sha256 }) => sha256 === model.files.at(-1)!.sha256))
  if (same) return { name: same.name, isPublished: true }
  const name = safeFileName(wanted).toLowerCase()
  return { name: publishedModel(name) ? `${name}-own` : name, isPublished: false }
}

/** Copies a Whisper from a folder, once it has been seen to load. It takes the place of a model of the same name. */
export function addModel(
  models: string,
  source: string,
  options: { name?: string; language?: string },
  job: RunningJob
): Promise<StoredModel> {
  return changing(models, async () => {
    if (!statSync(source).isDirectory())
      throw new UserError(
        'not-a-model',
        `"${source}" is a file. Choose the folder that holds config.json and model.safetensors.`
      )
    job.progress({ done: 0, detail: 'Trying the model' })
    const found = await onLane<typeof Tasks>('batch', 'models').run('tryModel', source, {
      signal: job.signal
    })
    const folder = join(models, '.adding')
    await discardAsync(folder)
    mkdirSync(folder)
    try {
      const files = await copyFiles(source, found.files, folder, job)
      const { name, isPublished } = nameFor(options.name ?? basename(source), files)
      const language = isPublished ? null : (options.language ?? found.language ?? null)
      return await publish(models, name, folder, { source, language, files })
    } finally {
      await discardAsync(folder)
    }
  })
}

/** Also removes what an unfinished download of that name has left. Returns the model's name. */
export function removeModel(models: string, written: string): Promise<string> {
  return changing(models, async () => {
    const names = storedModels(models).map(({ name }) => name)
    const name = names.includes(written) ? written : publishedModel(written)?.name
    if (!name || !(names.includes(name) || existsSync(unfinished(models, name)))) {
      const there = names.length > 0 ? `Installed: ${names.join(', ')}.` : 'None is installed.'
      throw new UserError('no-such-model', `There is no recogniser "${written}". ${there}`)
    }
    await takeAway(models, join(models, name))
    await takeAway(models, unfinished(models, name))
    return name
  })
}
