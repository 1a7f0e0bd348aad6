// Each model has a folder of its name, with the files as Transformers saves them and a manifest of their checksums.
// A folder that is still being filled has a hidden name.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import type { InstalledModel } from '../../../common/contracts/models'
import { cancelled } from '../../../common/failure'
import { parseJson } from '../../../common/json'
import { cacheKey } from '../../runtime/cache-key'
import { checksumOfFile } from '../../runtime/checksum'
import { outcomeOf } from '../../runtime/errors'
import { writeAtomically } from '../../runtime/files'
import { baseLanguage } from '../../text/language-tag'
import { bytesOf, catalogue, publishedModel, recommendedModel } from './catalogue'
import { whisperCode } from './languages'

const Manifest = z.object({
  source: z.string(),
  language: z.string().nullable(),
  installedAt: z.number(),
  files: z.array(z.object({ name: z.string().regex(/^[^/\\]+$/), bytes: z.number(), sha256: z.string() }))
})
export type Manifest = z.infer<typeof Manifest>

export interface StoredModel extends InstalledModel, Manifest {
  /** The same for the same weights, on any computer. */
  stamp: string
}

/** The code of every failure to load an installed model. */
export const unusableModel = 'model-unusable'

const manifestFile = 'bluethroat.json'

export function writeManifest(folder: string, manifest: Manifest): void {
  writeAtomically(join(folder, manifestFile), JSON.stringify(manifest, null, 2), { durable: true })
}

function readManifest(folder: string): Manifest | undefined {
  try {
    return parseJson(readFileSync(join(folder, manifestFile), 'utf8'), Manifest)
  } catch {
    return undefined
  }
}

/** What a user is told of a model that cannot be used. */
function damageNotice(name: string, cause: string): string {
  const again = publishedModel(name) ? `"bluethroat models get --model ${name}"` : '"bluethroat models add"'
  return `The recogniser ${name} is damaged, so takes are checked without it. ${cause} Get it again under Recogniser, or with ${again}.`
}

function changedFile(folder: string, name: string): string {
  const path = join(folder, name)
  return `Its file "${path}" ${existsSync(path) ? 'has changed' : 'is missing'}.`
}

/** Only the files' sizes are looked at. `problemOf` reads them. */
export function storedModel(models: string, name: string): StoredModel {
  const folder = join(models, name)
  const manifest = readManifest(folder)
  const { files = [] } = manifest ?? {}
  const changed = manifest
    ? files.find(({ name, bytes }) => statSync(join(folder, name), { throwIfNoEntry: false })?.size !== bytes)
        ?.name
    : manifestFile
  return {
    ...(manifest ?? { source: '', language: null, installedAt: 0, files }),
    name,
    folder,
    bytes: bytesOf({ files }),
    stamp: cacheKey(files.map(({ sha256 }) => sha256)),
    problem: changed ? damageNotice(name, changedFile(folder, changed)) : null
  }
}

/** Or a link to one, for a model that is kept on another disk. */
const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory()

export function storedModels(models: string): StoredModel[] {
  if (!isFolder(models)) return []
  return readdirSync(models)
    .filter((name) => !name.startsWith('.') && isFolder(join(models, name)))
    .sort()
    .map((name) => storedModel(models, name))
}

/** Reads all of a model's files. Null if each is as it was installed. */
export async function problemOf(model: StoredModel, signal?: AbortSignal): Promise<string | null> {
  if (model.problem) return model.problem
  for (const { name, sha256 } of model.files) {
    const found = await outcomeOf(() => checksumOfFile(join(model.folder, name), signal))
    if (signal?.aborted) throw cancelled()
    if (!found.ok) return damageNotice(model.name, found.failure.message)
    if (found.value !== sha256) return damageNotice(model.name, changedFile(model.folder, name))
  }
  return null
}

export function infoOf({ name, bytes, folder, source, language, problem }: StoredModel): InstalledModel {
  return { name, bytes, folder, source, language, problem }
}

/**
 * The models that may hear a language, the best first: one that was added for it, one that was added for any, the
 * recommended size, then the other sizes from the largest. Of equals, the newest.
 */
export function modelsFor(models: string, language: string): StoredModel[] {
  const codeOf = (tag: string): string => whisperCode(tag) ?? baseLanguage(tag)
  const rankOf = (model: StoredModel): number => {
    const size = catalogue.findIndex(({ name }) => name === model.name)
    if (model.language) return catalogue.length + 2
    if (size < 0) return catalogue.length + 1
    return model.name === recommendedModel(language).name ? catalogue.length : size
  }
  return storedModels(models)
    .filter((model) => !model.language || codeOf(model.language) === codeOf(language))
    .sort((first, second) => rankOf(second) - rankOf(first) || second.installedAt - first.installedAt)
}
