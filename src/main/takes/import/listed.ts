import { posix } from 'node:path'
import { UserError } from '../../../common/failure'
import { countOf } from '../../../common/format'
import { isAudioFile } from '../../audio/read'
import { readText } from '../../text/decode'
import { type Source, type SourceFolder, type SourcePrompt, type SourceTake, stemOf } from './source'
import { parseTranscripts, type Transcript } from './transcripts'

type Found = Pick<Source, 'layout' | 'prompts' | 'takes' | 'warnings'>

/** In order of preference. */
const listNames = [
  /^metadata\.(csv|tsv|txt|jsonl)$/i,
  /^(transcripts?|transcriptions?|prompts|sentences)\.(tsv|csv|txt|jsonl)$/i,
  /^(manifest\.jsonl?|(etc\/)?txt\.done\.data)$/i
]

export function findList(folder: SourceFolder): string | undefined {
  const names = [...folder.files.keys()]
  return listNames.map((pattern) => names.find((name) => pattern.test(name))).find(Boolean)
}

const withoutAudioEnding = (name: string): string => (isAudioFile(name) ? name.replace(/\.\w+$/, '') : name)
const keyOf = (name: string): string => withoutAudioEnding(name.replaceAll('\\', '/').replace(/^\.\//, ''))

/** Finds the audio file that a list means. Only the folder's own files are looked at, whatever the list says. */
function audioFinder(folder: SourceFolder): (key: string) => string | undefined {
  const byPath = new Map<string, string>()
  const byStem = new Map<string, string[]>()
  for (const name of folder.audioNames()) {
    if (!byPath.has(keyOf(name)) || /\.wav$/i.test(name)) byPath.set(keyOf(name), name)
    const stem = stemOf(name).toLowerCase()
    byStem.set(stem, (byStem.get(stem) ?? []).concat(name))
  }
  return (key) => {
    const exact = [key, `wavs/${key}`, `wav/${key}`].map((path) => byPath.get(path)).find(Boolean)
    if (exact || key.split('/').includes('..')) return exact
    // Lists often keep the absolute paths of the machine that made them.
    const sameName = byStem.get(posix.basename(key).toLowerCase())
    return sameName?.length === 1 ? sameName[0] : sameName?.find((name) => key.endsWith(`/${keyOf(name)}`))
  }
}

/** Gives each text a prompt, named after its file. Files of one name and one text are takes of one prompt. */
class PromptNamer {
  readonly prompts = new Map<string, SourcePrompt>()

  nameFor(key: string, text: string): string {
    for (let copy = 0; ; copy++) {
      const name = copy === 0 ? posix.basename(key) : key.replaceAll('/', '_') + (copy > 1 ? `_${copy}` : '')
      if (!this.prompts.has(name)) this.prompts.set(name, { name, text })
      if (this.prompts.get(name)!.text === text) return name
    }
  }
}

/** Reads a folder by its list of transcripts. The list says what belongs to the dataset. */
export function readListed(folder: SourceFolder, list: string, language: string): Found {
  const path = folder.files.get(list)!
  const warnings: string[] = []
  const text = readText(path, { language, warn: (message) => warnings.push(message) })
  const findAudio = audioFinder(folder)
  const { rows, badLines } = parseTranscripts(text, (key) => findAudio(keyOf(key)) !== undefined)
  for (const line of badLines)
    folder.refused.push(`Line ${line} of "${path}" needs both a file name and a text.`)

  const namer = new PromptNamer()
  const takes = new Map<string, SourceTake>()
  const refuse = ({ line, key }: Transcript, cause: string): void =>
    void folder.refused.push(`Line ${line} of "${path}" names "${key}", ${cause}.`)
  for (const row of rows) {
    const file = findAudio(keyOf(row.key))
    if (file === undefined) refuse(row, 'but the folder has no such audio file')
    else if (takes.has(file)) refuse(row, 'which an earlier line has named')
    else
      takes.set(
        file,
        folder.take(file, { prompt: namer.nameFor(keyOf(file), row.text), speaker: row.speaker })
      )
  }
  if (takes.size === 0) {
    const wayOut =
      'Each line needs the name of an audio file in its folder, then a tab or "|", then the text.'
    throw new UserError('no-takes', `"${path}" names no audio file that is there. ${wayOut}`)
  }
  const unlisted = folder.audioNames().filter((name) => !takes.has(name))
  if (unlisted.length > 0) {
    const examples = unlisted.slice(0, 3).join(', ') + (unlisted.length > 3 ? ', …' : '')
    warnings.push(
      `Left out ${countOf(unlisted.length, 'audio file')} that "${list}" does not list: ${examples}`
    )
  }
  const layout = /^metadata\.csv$/i.test(list) ? 'ljspeech' : 'transcripts'
  return { layout, prompts: [...namer.prompts.values()], takes: [...takes.values()], warnings }
}

/** Reads loose audio files. One that has a `.txt` or `.lab` file of the same name brings its own prompt. */
export function readLoose(folder: SourceFolder, names: string[], language: string): Found {
  const namer = new PromptNamer()
  const readWords = (path: string): string | undefined => {
    const text = readText(path, { language }).trim()
    const isPhoneLabels = /^\s*(#|[\d.]+\s+[\d.]+\s+\S+)\s*$/m.test(text) && path.endsWith('.lab')
    return isPhoneLabels ? undefined : text
  }
  const takes = names.map((name) => {
    const text =
      folder.tryReading(`${keyOf(name)}.txt`, readWords) ?? folder.tryReading(`${keyOf(name)}.lab`, readWords)
    return folder.take(name, { prompt: text && namer.nameFor(keyOf(name), text) })
  })
  return { layout: 'audio', prompts: [...namer.prompts.values()], takes, warnings: [] }
}
