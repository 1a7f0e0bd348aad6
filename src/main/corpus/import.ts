import type { FileOptions } from '../../common/contracts/corpus'
import { isCancelled, UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import { explain, toFailure } from '../runtime/errors'
import { type Imported, SourceImport } from './import-source'
import { openFile, openText } from './source-reader'
import { catchUp } from './refresh'
import type { CorpusWriter } from './writer'

export interface FileToAdd {
  path: string
  options: FileOptions
}

const progressSteps = 1000

function emptyResult(): Imported {
  return { added: 0, duplicates: 0, unreliable: 0, stopped: false, warnings: [], refused: [], newSources: [] }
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
  writer: CorpusWriter,
  files: FileToAdd[],
  maxSentences = Infinity
): Promise<Imported> {
  const result = emptyResult()
  let room = maxSentences
  for (const [index, { path, options }] of files.entries()) {
    const addedBefore = result.added
    try {
      const report = (share: number, name: string): void =>
        writer.job.progress({
          done: index * progressSteps + Math.min(Math.floor(share * progressSteps) + 1, progressSteps),
          total: files.length * progressSteps + 1,
          detail: `${name} · ${countOf(result.added, 'sentence')} so far`
        })
      const reader = await openFile(path, options, writer.language, (message) =>
        result.warnings.push(message)
      )
      await catchUp(writer)
      const held = await new SourceImport(writer, reader, result).run(room, (share) =>
        report(share, reader.name)
      )
      room -= held
      await writer.flush()
    } catch (error) {
      if (!isFaultOfFile(error)) throw error
      await writer.flush()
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

export async function importText(writer: CorpusWriter, name: string, text: string): Promise<Imported> {
  const result = emptyResult()
  const reader = openText(name, text, writer.language, (message) => result.warnings.push(message))
  await catchUp(writer)
  await new SourceImport(writer, reader, result).run(Infinity, (share) =>
    writer.job.progress({ done: Math.floor(share * progressSteps), total: progressSteps })
  )
  await writer.flush()
  return result
}
