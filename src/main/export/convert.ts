import { statSync } from 'node:fs'
import { join } from 'node:path'
import {
  type AudioSettings,
  type ConversionResult,
  defaultAudio,
  usesLoudness
} from '../../common/contracts/conversion'
import { UserError } from '../../common/failure'
import { isSilent } from '../audio/levelling'
import { toFailure } from '../runtime/errors'
import { realPath } from '../runtime/files'
import type { RunningJob } from '../runtime/job'
import { OutputFolder } from '../runtime/output/folder'
import { publishing } from '../runtime/output/publishing'
import { checkSettings, type InSession, levelWarnings, unusedLoudness, writeClips } from './batch'
import type { ClipOrder, ClipResult } from './clip-tasks'
import { type InputFile, type Listing, listInputs, looksCopied, withoutExtension } from './folder-input'
import { Origins, spareOthers, spareUnnamed } from './origins'
import { sessionStarts } from '../takes/session-gaps'

export interface Conversion {
  /** Files and folders. */
  inputs: string[]
  folder: string
  allTakes: boolean
  settings: AudioSettings
}

type Order = InSession<ClipOrder> & Pick<InputFile, 'modifiedMs'>

const copiedTimesWarning =
  'The file times look like those of a copy, so they may not show the recording sessions. ' +
  'Copy the files with their times kept, or level each file by itself.'

export async function convertFiles(conversion: Conversion, job: RunningJob): Promise<ConversionResult> {
  const { inputs, folder, allTakes, settings } = conversion
  checkSettings(settings)
  if (inputs.some((input) => realPath(input) === realPath(folder))) {
    throw new UserError(
      'same-folder',
      `"${folder}" is the input too. Choose another folder for the converted files.`
    )
  }
  const listing = listInputs(inputs, allTakes, folder)
  return publishing({ folder, by: 'convert' }, (run) =>
    convertInto(new OutputFolder(run), listing, settings, job)
  )
}

async function convertInto(
  output: OutputFolder,
  { files, earlier, failed }: Listing,
  settings: AudioSettings,
  job: RunningJob
): Promise<ConversionResult> {
  const skipped = earlier.map(({ file }) => ({ file, reason: 'an earlier take' }))
  const result: ConversionResult = {
    folder: output.folder,
    converted: 0,
    unchanged: 0,
    seconds: 0,
    skipped,
    failed,
    warnings: [],
    cautions: []
  }

  const orders = orderClips(files, earlier, output, settings, result)
  const done: (Order & ClipResult)[] = []
  for (const [index, outcome] of (await writeClips(orders, { settings }, job)).entries()) {
    if (outcome.ok) done.push({ ...orders[index], ...outcome.value })
    else failed.push({ file: orders[index].file, reason: outcome.failure.message })
  }

  for (const { file, target, staged, measures, inputSeconds, warnings } of done) {
    output.record(staged!)
    spareUnnamed(target, inputSeconds, output)
    result.converted++
    result.unchanged += Number(staged!.isUnchanged)
    result.seconds += measures.frames / measures.rateHz
    result.warnings.push(...warnings)
    if (isSilent(measures)) result.warnings.push(`"${file}" seems to be silent. No speech was found in it.`)
  }
  job.throwIfCancelled()
  if (done.length > 0) result.cautions.push(...output.publish().warnings)
  result.cautions.push(...levelWarnings(done, settings))
  if (settings.loudnessLufs !== defaultAudio.loudnessLufs && !usesLoudness(settings))
    result.warnings.push(unusedLoudness)
  result.warnings.push(...result.cautions)
  const times = done.map(({ modifiedMs, inputSeconds }) => ({ modifiedMs, seconds: inputSeconds }))
  if (settings.level === 'session' && looksCopied(times)) result.warnings.push(copiedTimesWarning)
  return result
}

/** Gives each file its place in the output, and notes in `result` those that cannot have the obvious one. */
function orderClips(
  files: InputFile[],
  earlier: InputFile[],
  output: OutputFolder,
  { container }: AudioSettings,
  result: ConversionResult
): Order[] {
  // Earlier takes show that a session went on, although they are not converted.
  const sessions = sessionStarts([...files, ...earlier].map((input) => input.modifiedMs))
  const paths = outputPaths(files, container, output.ignoresCase)
  let inputPaths: Set<string> | undefined
  const isInput = (file: string): boolean =>
    statSync(file, { throwIfNoEntry: false }) !== undefined &&
    (inputPaths ??= new Set(files.map((input) => realPath(input.file)))).has(realPath(file))

  const origins = new Origins(output.folder, files)

  const orders = files.flatMap((input, index) => {
    const { file, name, modifiedMs } = input
    const path = paths[index]
    try {
      if (isInput(join(output.folder, path))) {
        throw new UserError(
          'same-folder',
          `Converting "${file}" would overwrite an input. Choose another folder.`
        )
      }
      if (withoutExtension(path) !== withoutExtension(name))
        result.warnings.push(`"${file}" became "${path}": its name was taken.`)
      const [target, source] = [output.target(path), origins.sourceOf(input)]
      return [{ file, modifiedMs, target, source, session: sessions.get(modifiedMs)! }]
    } catch (error) {
      result.failed.push({ file, reason: toFailure(error).message })
      return []
    }
  })
  spareOthers(
    orders.map(({ target }) => target),
    origins,
    output
  )
  return orders
}

/** Of `a.flac` and `a.wav`, the one whose name does not change at all keeps it, and the other becomes `a_2`. */
function outputPaths(files: InputFile[], extension: string, ignoresCase: boolean): string[] {
  const fold = (path: string): string => (ignoresCase ? path.normalize('NFC').toLowerCase() : path)
  const wishes = files.map(({ name }) => `${withoutExtension(name)}.${extension}`)
  const owners = new Map<string, number>()
  wishes.forEach((wish, index) => {
    if (!owners.has(fold(wish)) || wish === files[index].name) owners.set(fold(wish), index)
  })
  return wishes.map((wish, index) => {
    let path = wish
    for (let copy = 2; (owners.get(fold(path)) ?? index) !== index; copy++)
      path = `${withoutExtension(wish)}_${copy}.${extension}`
    owners.set(fold(path), index)
    return path
  })
}
