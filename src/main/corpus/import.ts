import type { FileOptions, ImportResult } from '../../common/contracts/corpus'
import { isCancelled, UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import { explain, toFailure } from '../runtime/errors'
import { SourceImport } from './import-source'
import { openFile, openText } from './reading'
import { catchUp } from './refresh'
import type { Workbench } from './workbench'

export interface FileToAdd {
  path: string
  options: FileOptions
}

const progressSteps = 1000

function emptyResult(): ImportResult {
  return { added: 0, duplicates: 0, unreliable: 0, stopped: false, warnings: [], refused: [] }
}

/** A fault of the project ends the import; one of a file ends only that file. */
function isFaultOfFile(error: unknown): boolean {
  const known = explain(error)
  return known instanceof UserError && !isCancelled(known) && !/^(disk-|project-|read-only)/.test(known.code)
}

/**
 * Adds files in order, until they hold `maxSentences` between them. Counting what they held before makes an
 * import that is run again after an interruption end where an unbroken one would.
 */
export async function importFiles(
  bench: Workbench,
  files: FileToAdd[],
  maxSentences = Infinity
): Promise<ImportResult> {
  const result = emptyResult()
  let room = maxSentences
  for (const [index, { path, options }] of files.entries()) {
    const addedBefore = result.added
    try {
      const report = (share: number, name: string): void =>
        bench.job.progress({
          done: Math.floor((index + Math.min(share, 0.999)) * progressSteps) + 1,
          total: files.length * progressSteps + 1,
          detail: `${name} · ${countOf(result.added, 'sentence')} so far`
        })
      const reading = await openFile(path, options, bench.language, (message) =>
        result.warnings.push(message)
      )
      await catchUp(bench)
      room -= await new SourceImport(bench, reading, result).run(room, (share) => report(share, reading.name))
      await bench.flush()
    } catch (error) {
      if (!isFaultOfFile(error)) throw error
      await bench.flush()
      const { code, message } = toFailure(error, path)
      const kept = result.added - addedBefore
      room -= kept
      const note = kept > 0 ? ` What came before that was added: ${countOf(kept, 'sentence')}.` : ''
      result.refused.push({ file: path, code, message: message + note })
    }
    if (result.stopped) break
  }
  return result
}

export async function importText(bench: Workbench, name: string, text: string): Promise<ImportResult> {
  const result = emptyResult()
  const reading = openText(name, text, bench.language, (message) => result.warnings.push(message))
  await catchUp(bench)
  await new SourceImport(bench, reading, result).run(Infinity, (share) =>
    bench.job.progress({ done: Math.floor(share * progressSteps), total: progressSteps })
  )
  await bench.flush()
  return result
}
