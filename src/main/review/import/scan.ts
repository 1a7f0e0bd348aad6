import { statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { UserError } from '../../../common/failure'
import { isAudioFile } from '../../audio/read'
import { explain } from '../../runtime/errors'
import { isInside } from '../../runtime/files'
import { normaliseText, tidy } from '../../text/tidy'
import { findLists, readListed, readLoose } from './listed'
import { readRedstart } from './redstart'
import { type Source, SourceFolder } from './source'

export interface ScanRequest {
  /** One folder, one list of transcripts, or any number of audio files. */
  paths: string[]
  projectFolder: string
  language: string
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch (error) {
    throw explain(error, path)
  }
}

function scanAudioFiles(paths: string[]): Source {
  const takes = paths.map((path) => ({ path, recordedAt: Math.round(statSync(path).mtimeMs) }))
  return { layout: 'audio', title: '', prompts: [], takes, refused: [], warnings: [] }
}

/** Finds out what kind of folder this is, and lists its prompts and takes. No audio is read yet. */
export function scan({ paths, projectFolder, language }: ScanRequest): Source {
  const others = paths.filter((path) => isFolder(path) || !isAudioFile(path))
  if (others.length === 0) return scanAudioFiles(paths)
  if (others.length > 1)
    throw new UserError('usage', 'Import one folder, or one list of transcripts, at a time.')

  const [path] = others
  const root = isFolder(path) ? path : dirname(path)
  if (isInside(`${projectFolder}/takes`, root)) {
    throw new UserError(
      'own-takes',
      `"${path}" holds the project's own takes. Choose a folder of other recordings.`
    )
  }
  const folder = new SourceFolder(root, `${projectFolder}/takes`)
  const chosenList = root === path ? undefined : basename(path).normalize('NFC')
  if (chosenList && !folder.files.has(chosenList)) {
    throw new UserError('no-takes', `"${path}" is not a plain file. Choose a folder of recordings.`)
  }
  const redstart = chosenList ? undefined : readRedstart(folder, language)
  const lists = chosenList ? [chosenList] : findLists(folder)
  const found =
    redstart ??
    (lists.length > 0
      ? readListed(folder, lists, language)
      : readLoose(folder, folder.audioNames(), language))
  if (found.takes.length + found.prompts.length + folder.refused.length === 0) {
    throw new UserError(
      'no-takes',
      `"${root}" holds no audio. Choose a folder of WAV, FLAC, MP3 or Ogg files.`
    )
  }
  // As in a script's import, so that texts that look alike find the same prompt.
  const prompts = found.prompts.map((prompt) => ({ ...prompt, text: tidy(normaliseText(prompt.text)) }))
  return { warnings: [], ...found, prompts, title: basename(root), refused: folder.refused }
}
