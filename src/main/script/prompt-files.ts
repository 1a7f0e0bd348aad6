import { basename } from 'node:path'
import type { TablePreview } from '../../common/contracts/corpus'
import { UserError } from '../../common/failure'
import { countOf, formatCount } from '../../common/format'
import type { ScriptId } from '../../common/contracts/ids'
import { defaultSettings, maxScriptSize } from '../../common/contracts/selection'
import { languageTag } from '../project/stored-language'
import { inTransaction } from '../project/database'
import { emptyFile, readText } from '../text/decode'
import { readDocument } from '../text/document'
import type { Passage, ReadOptions } from '../text/passage'
import { readPromptList } from '../text/prompt-list'
import { tidy } from '../text/tidy'
import { writeOrigin } from './origin'
import { addPrompts, checkScriptName, createScript, freeScriptName, type ScriptStore } from './store'

export interface ImportRequest extends Pick<ReadOptions, 'encoding' | 'column' | 'sheet'> {
  file: string
  /** The default is made from the file's name. */
  name?: string
  description?: string
  /** Names the prompts as Redstart does: this, and the line's number padded with zeros. */
  prefix?: string
  /** Drops everything up to the first space of each line. */
  dropFirstWord?: boolean
}

/** Makes a script from a prompt list, whole or not at all. */
export function importPromptList(
  store: ScriptStore,
  request: ImportRequest
): { script: ScriptId; warnings: string[] } {
  const { file } = request
  const source = basename(file)
  const name = checkScriptName(store, request.name ?? nameFor(store, file))
  const warnings: string[] = []
  const warn = (message: string): void => void warnings.push(message)
  const passages = readPrompts(request, { ...request, language: languageTag(store.db), warn })
  if (passages.length > maxScriptSize) {
    const cause = `"${file}" has ${countOf(passages.length, 'prompt')}, and a list may have ${formatCount(maxScriptSize)}.`
    throw new UserError('file-too-large', `${cause} Add it to the corpus, and select a script from that.`)
  }
  const prompts = withDistinctIds(passages, file, warn).map((passage) => ({ ...passage, source }))
  return inTransaction(store.db, () => {
    const script = createScript(store, name, request.description).id
    const ticked = addPrompts(store, script, prompts).filter(({ unwanted }) => unwanted).length
    if (ticked > 0)
      warn(`${countOf(ticked, 'prompt')} of "${file}" had been marked as unwanted before, and still are.`)
    writeOrigin(store, script, {
      settings: { ...defaultSettings, sentences: prompts.length },
      importedFrom: source
    })
    return { script, warnings }
  })
}

export interface ImportPreview {
  /** The name that the script gets unless it is given one. */
  name: string
  count: number
  first: Passage[]
  table?: TablePreview
  warnings: string[]
}

export function previewPromptList(store: ScriptStore, request: ImportRequest): ImportPreview {
  const warnings: string[] = []
  const options = { ...request, language: languageTag(store.db) }
  const passages = readPrompts(request, { ...options, warn: (message) => warnings.push(message) })
  const table = isReadByLine(request) ? undefined : readDocument(request.file, options).table
  return {
    name: nameFor(store, request.file),
    count: passages.length,
    first: passages.slice(0, 5),
    table,
    warnings
  }
}

function nameFor(store: ScriptStore, file: string): string {
  return freeScriptName(store, basename(file).replace(/(\.\w+)?(\.gz)?$/i, ''))
}

const pairedName = /\.txt_tr(\.gz)?$/i

/** Redstart's two kinds of list are taken line by line, with no search for ids or columns. */
function isReadByLine({ file, dropFirstWord = false }: ImportRequest): boolean {
  return dropFirstWord || pairedName.test(file)
}

export function readPrompts(request: ImportRequest, options: ReadOptions): Passage[] {
  const { file, prefix, dropFirstWord } = request
  const isPaired = pairedName.test(file)
  const lines = (): string[] => readText(file, options).split('\n').map(tidy)
  let passages: Passage[]
  if (isPaired) passages = pairedLines(lines(), file)
  else if (dropFirstWord) passages = lines().map((text) => ({ text }))
  else passages = readPromptList(file, options)
  if (dropFirstWord) passages = passages.map(withoutFirstWord)
  passages = passages.filter(({ text }) => text !== '')
  if (passages.length === 0) throw emptyFile(file)
  if (prefix === undefined && !isReadByLine(request)) return passages
  const digits = String(passages.length * (isPaired ? 2 : 1)).length
  return passages.map((passage, index) => ({
    ...passage,
    name: (prefix ?? 's') + String(index + 1).padStart(digits, '0')
  }))
}

/** A line with no space is kept whole, as in Redstart. A transcription loses only the same word. */
function withoutFirstWord({ text, transcription }: Passage): Passage {
  const word = text.slice(0, text.indexOf(' ') + 1)
  return {
    text: text.slice(word.length),
    transcription: transcription?.startsWith(word) ? transcription.slice(word.length) : transcription
  }
}

/** Redstart's `.txt_tr`: each sentence is followed by its transcription. */
function pairedLines(all: string[], file: string): Passage[] {
  const filled = all.filter((line) => line !== '')
  const trimmed = all.slice(all.findIndex(Boolean), all.findLastIndex(Boolean) + 1)
  // Blank lines only set entries apart, unless each stands where a transcription should.
  const blanksAreTranscriptions = trimmed.every((line, index) => line !== '' || index % 2 === 1)
  const lines = blanksAreTranscriptions && trimmed.length % 2 === 0 ? trimmed : filled
  if (lines.length % 2 === 1) {
    const cause = `"${file}" has an odd number of lines (${formatCount(lines.length)}).`
    throw new UserError(
      'bad-prompt-list',
      `${cause} In a .txt_tr file, follow each sentence with a line for its transcription.`
    )
  }
  return lines.flatMap((text, index) =>
    index % 2 === 0 ? { text, transcription: lines[index + 1] || undefined } : []
  )
}

/** An id has no spaces, which would end it in a saved script, and none is used twice. */
function withDistinctIds(passages: Passage[], file: string, warn: (message: string) => void): Passage[] {
  const ids = passages.map(({ name }) => name?.trim().replace(/\s+/g, '_') || undefined)
  const taken = new Set(ids)
  const copies = new Map<string, number>()
  const repeated = new Set<string>()
  const distinct = ids.map((id) => {
    if (id === undefined) return undefined
    let copy = (copies.get(id) ?? 0) + 1
    while (copy > 1 && taken.has(`${id}_${copy}`)) copy++
    copies.set(id, copy)
    if (copy > 1) repeated.add(id)
    return copy > 1 ? `${id}_${copy}` : id
  })
  const [first] = repeated
  if (first !== undefined) {
    warn(
      `"${file}" repeats ${countOf(repeated.size, 'id')}, such as "${first}". The later prompts got ids like "${first}_2".`
    )
  }
  return passages.map((passage, index) => ({ ...passage, name: distinct[index] }))
}
