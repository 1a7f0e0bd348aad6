import { posix } from 'node:path'
import { UserError } from '../../../common/failure'
import { countOf } from '../../../common/format'
import { isAudioFile } from '../../audio/read'
import { readText } from '../../text/decode'
import { someOf, type Source, type SourceFolder, type SourcePrompt, type SourceTake, stemOf } from './source'
import { parseTranscripts, type Transcript, type TranscriptList } from './transcripts'

type Found = Pick<Source, 'layout' | 'prompts' | 'takes' | 'warnings'>

/** In order of preference. */
const listNames = [
  /^metadata\.(csv|tsv|txt|jsonl)$/i,
  /^(transcripts?|transcriptions?|prompts|sentences)\.(tsv|csv|txt|jsonl)$/i,
  /^(manifest\.jsonl?|(etc\/)?txt\.done\.data)$/i
]

export function findLists(folder: SourceFolder): string[] {
  const names = [...folder.files.keys()]
  return listNames.flatMap((pattern) => names.filter((name) => pattern.test(name)))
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

/** Gathers the takes that a folder's lists name. */
class ListReader {
  readonly namer = new PromptNamer()
  readonly takes = new Map<string, SourceTake>()
  readonly warnings: string[] = []
  private readonly findAudio: (key: string) => string | undefined

  constructor(
    private readonly folder: SourceFolder,
    private readonly language: string
  ) {
    const find = audioFinder(folder)
    this.findAudio = (key) => find(keyOf(key))
  }

  /** Each line of the first list that cannot be used is refused. */
  readFirst(path: string): void {
    const { rows, badLines } = this.parse(path)
    const refuse = (line: number, cause: string): void =>
      void this.folder.refused.push(`Line ${line} of "${path}" ${cause}.`)
    for (const line of badLines) refuse(line, 'needs both a file name and a text')
    for (const row of rows) {
      const file = this.findAudio(row.key)
      if (file === undefined) refuse(row.line, `names "${row.key}", but the folder has no such audio file`)
      else if (this.takes.has(file)) refuse(row.line, `names "${row.key}", which an earlier line has named`)
      else this.add(file, row)
    }
  }

  /** A further list only adds the audio that is left, and no copy, in another folder or format, of a listed file. */
  readFurther(path: string): string[] {
    const listed = new Set([...this.takes.values()].map(({ prompt }) => prompt))
    const added: string[] = []
    for (const row of this.parse(path).rows) {
      const file = this.findAudio(row.key)
      if (file === undefined || this.takes.has(file)) continue
      const name = posix.basename(keyOf(file))
      if (listed.has(name) && this.namer.prompts.get(name)?.text === row.text) continue
      this.add(file, row)
      added.push(file)
    }
    return added
  }

  unlisted(): string[] {
    return this.folder.audioNames().filter((name) => !this.takes.has(name))
  }

  private parse(path: string): TranscriptList {
    const text = readText(path, { language: this.language, warn: (message) => this.warnings.push(message) })
    return parseTranscripts(text, (key) => this.findAudio(key) !== undefined)
  }

  private add(file: string, { text, speaker }: Transcript): void {
    this.takes.set(file, this.folder.take(file, { prompt: this.namer.nameFor(keyOf(file), text), speaker }))
  }
}

/** Reads a folder by its lists of transcripts, which say what belongs to the dataset. Where they differ, the first counts. */
export function readListed(folder: SourceFolder, lists: string[], language: string): Found {
  const [first, ...further] = lists
  const reader = new ListReader(folder, language)
  const { takes, warnings } = reader
  const path = folder.files.get(first)!
  reader.readFirst(path)
  for (const list of further) {
    if (reader.unlisted().length === 0) break
    const added = folder.tryReading(list, (path) => reader.readFurther(path)) ?? []
    if (added.length > 0) {
      const files = countOf(added.length, 'audio file')
      warnings.push(`"${list}" gave the text of ${files} that "${first}" does not list: ${someOf(added)}`)
    }
  }
  if (takes.size === 0) {
    const wayOut =
      'Each line needs the name of an audio file in its folder, then a tab or "|", then the text.'
    throw new UserError('no-takes', `"${path}" names no audio file that is there. ${wayOut}`)
  }
  const unlisted = reader.unlisted()
  if (unlisted.length > 0) {
    const cause = further.length > 0 ? 'no list names' : `"${first}" does not list`
    warnings.push(`Left out ${countOf(unlisted.length, 'audio file')} that ${cause}: ${someOf(unlisted)}`)
  }
  const layout = /^metadata\.csv$/i.test(first) ? 'ljspeech' : 'transcripts'
  return { layout, prompts: [...reader.namer.prompts.values()], takes: [...takes.values()], warnings }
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
