import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../../common/failure'
import { explain } from '../../runtime/errors'
import { ensureWritableFolder, partialName } from '../../runtime/files'
import type { Job } from '../../runtime/job'
import { fileSize } from '../bytes'
import { unpackedHead } from '../streams/unpack'
import { isDump, rawPages, readSite } from './dump'
import { discard, rename } from '../../runtime/patience'

export interface SplitRequest {
  dump: string
  folder: string
  pagesPerFile: number
}

export interface SplitResult {
  files: string[]
  pages: number
}

const partName = (number: number): string => `page${number}.xml`

function folderTaken(folder: string): UserError {
  return new UserError(
    'folder-taken',
    `"${folder}" already holds the parts of a dump. Choose another folder.`
  )
}

/** Writes a dump's pages, unchanged, as `page1.xml` and on. Each file is a whole dump, or is not there. */
export async function splitDump(
  { dump, folder, pagesPerFile }: SplitRequest,
  job: Job
): Promise<SplitResult> {
  if (!isDump(await unpackedHead(dump))) {
    throw new UserError(
      'not-a-dump',
      `"${dump}" is not a MediaWiki dump. Choose an XML export, plain or compressed.`
    )
  }
  if (existsSync(join(folder, partName(1)))) throw folderTaken(folder)
  const header = (await readSite(dump)).header.replace(/^<\?xml[^>]*>\s*/, '').trimEnd()
  ensureWritableFolder(folder)
  const total = fileSize(dump)
  const partial = partialName(join(folder, 'part'))
  const result: SplitResult = { files: [], pages: 0 }
  let descriptor: number | undefined
  const finishFile = (): void => {
    if (descriptor === undefined) return
    writeFileSync(descriptor, '</mediawiki>\n')
    closeSync(descriptor)
    descriptor = undefined
    const file = join(folder, partName(result.files.length + 1))
    if (existsSync(file)) throw folderTaken(folder)
    rename(partial, file)
    result.files.push(file)
  }
  try {
    for await (const { xml, fileBytes } of rawPages(dump)) {
      job.throwIfCancelled()
      job.progress({ done: fileBytes, total, detail: partName(result.files.length + 1) })
      if (descriptor === undefined) writeFileSync((descriptor = openSync(partial, 'wx')), `${header}\n`)
      writeFileSync(descriptor, `  ${xml}\n`)
      if (++result.pages % pagesPerFile === 0) finishFile()
    }
    finishFile()
    return result
  } catch (error) {
    throw explain(error, folder)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
    discard(partial)
  }
}
