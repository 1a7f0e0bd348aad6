import { linkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeWav } from '../../src/main/audio/wav/write'
import { bluethroat, initProject } from '../../test/support/cli'
import { temporaryFolder } from '../../test/support/folders'
import type { Clip } from '../labels/speech'

export function runOrThrow(...args: string[]): void {
  const { status, stderr } = bluethroat(args)
  if (status !== 0) throw new Error(`bluethroat ${args.join(' ')} failed: ${stderr}`)
}

/** A project with these clips as takes, named c0, c1 and so on. A clip may be there several times. */
export function projectWith(clips: Clip[]): string {
  const [project, folder] = [initProject(), temporaryFolder()]
  const rows = clips.map((clip, index) => {
    const [path, first] = [join(folder, `c${index}.wav`), clips.indexOf(clip)]
    if (first < index) linkSync(join(folder, `c${first}.wav`), path)
    else writeFileSync(path, encodeWav({ rateHz: clip.rateHz, channels: [clip.samples] }))
    return `c${index}.wav\t${clip.text}\n`
  })
  writeFileSync(join(folder, 'transcripts.tsv'), rows.join(''))
  runOrThrow('takes', 'import', project, folder)
  return project
}
