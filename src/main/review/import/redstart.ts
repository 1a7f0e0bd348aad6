import { readFileSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { isAudioFile } from '../../audio/read'
import { parseProperties } from '../../marytts/properties'
import { isSystemFile } from '../../runtime/files'
import { readText } from '../../text/decode'
import { redstartFiles } from '../redstart/layout'
import { type Source, type SourceFolder, type SourcePrompt, stemOf } from './source'
import { parseTakeName } from './take-names'

type Found = Pick<Source, 'layout' | 'prompts' | 'takes' | 'options'>

const maxOptionBytes = 1 << 20

/** Reads a Redstart voice folder, or gives undefined if this is none. */
export function readRedstart(folder: SourceFolder, language: string): Found | undefined {
  const texts = folder
    .namesIn('text')
    .filter((name) => !/(~|\.bak)$/.test(name) && !isSystemFile(posix.basename(name)))
  if (!texts.some((name) => /\.txt$/i.test(name))) return undefined
  const read = (path: string): string => readText(path, { language }).trim()
  const isBlank = (path: string): boolean =>
    statSync(path).size < 8 && !/[!-~]/.test(readFileSync(path, 'latin1'))
  const prompts = new Map<string, SourcePrompt>()
  for (const file of texts) {
    const name = stemOf(file)
    const text = folder.tryReading(file, read)
    if (text === undefined) continue
    if (prompts.has(name)) {
      folder.refused.push(
        `"${folder.files.get(file)}" is a second text for the prompt "${name}". Remove one.`
      )
      continue
    }
    const transcription = folder.tryReading(redstartFiles.transcription(name), (path) =>
      isBlank(path) ? undefined : read(path)
    )
    prompts.set(name, {
      name,
      text,
      transcription,
      spoken: folder.files.get(redstartFiles.spokenPrompt(name))
    })
  }

  const takes = [...folder.namesIn('wav'), ...folder.namesIn('.')].filter(isAudioFile).flatMap((file) => {
    const parsed = parseTakeName(stemOf(file), (name) => prompts.get(name))
    if (parsed) return { file, ...parsed }
    folder.refused.push(
      `"${folder.files.get(file)}" has no prompt. Add its text as ${redstartFiles.text(stemOf(file))}.`
    )
    return []
  })
  const positions = new Map([...prompts.values()].map((prompt, index) => [prompt, index]))
  takes.sort((a, b) => positions.get(a.prompt)! - positions.get(b.prompt)! || a.rank - b.rank)
  return {
    layout: 'redstart',
    prompts: [...prompts.values()],
    takes: takes.map(({ file, prompt }) => folder.take(file, { prompt: prompt.name })),
    options: folder.tryReading(redstartFiles.options, (path) =>
      statSync(path).size > maxOptionBytes || isBlank(path)
        ? undefined
        : parseProperties(readText(path, { encoding: 'latin1' }))
    )
  }
}
