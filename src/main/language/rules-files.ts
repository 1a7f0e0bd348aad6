import { dirname, join, parse } from 'node:path'
import { existsSync } from 'node:fs'
import type { ImportReport } from '../../common/contracts/language'
import { formatSyllables } from '../../common/transcription'
import { readLexicon } from '../pronunciation/lexicon-reader'
import { encodeModel, hasModel } from '../pronunciation/lts/model-file'
import { decodeRules, modelProperty } from '../pronunciation/lts/rules'
import type { ModelContent } from '../pronunciation/lts/train'
import { trainTree } from '../pronunciation/lts/train-tree'
import type { TrainingSet } from '../pronunciation/lts/training-set'
import { languageFileNames } from '../marytts/language/config'
import { encodeTree } from '../marytts/trees/binary'
import { writeAtomically } from '../runtime/files'
import type { Job } from '../runtime/job'
import { readBytes } from '../text/bytes'
import { lexiconLines, reportOf, requireUsable } from './lexicon-files'
import { readAllophones } from './phone-sets'

export interface TrainingFiles {
  lexicon: string
  allophones: string
  encoding?: string
}

export function readTrainingSet({ lexicon: file, allophones: xml, encoding }: TrainingFiles): {
  set: TrainingSet
  report: ImportReport
} {
  const { locale, phones } = readAllophones(xml)
  const notes: string[] = []
  const lines = lexiconLines(readBytes(file), file, {
    encoding,
    language: locale,
    warn: (note) => notes.push(note)
  })
  const lexicon = readLexicon(lines, phones)
  requireUsable(
    { ...lexicon, functionWords: [] },
    file,
    'Check that the allophones file is the one for this lexicon.'
  )
  return { set: { tag: locale, phones, entries: [...lexicon.words] }, report: reportOf(lexicon, notes) }
}

export interface ModelFiles {
  content: ModelContent
  out: string
  /** Where to write MaryTTS's tree alone. */
  tree?: string
}

/** A file named `.lts` starts with a tree, which is all that MaryTTS reads of it, and has the model after that. */
export function writeModel({ content, out, tree: treeFile }: ModelFiles): void {
  const isLts = /\.lts$/i.test(out)
  const parts = [encodeModel(content)]
  if (isLts || treeFile) {
    const side = (word: number[], index: number): string[] =>
      word.map((graphone) => content.graphones[graphone][index])
    const tree = trainTree(content.words.map((word) => ({ letters: side(word, 0), sounds: side(word, 1) })))
    if (treeFile) writeAtomically(treeFile, encodeTree(tree))
    if (isLts)
      parts.unshift(
        encodeTree({ ...tree, properties: new Map([...tree.properties, [modelProperty, 'true']]) })
      )
  }
  writeAtomically(out, Buffer.concat(parts))
}

export interface PredictedWord {
  word: string
  /** Phones and marks, parted by spaces. */
  transcription: string
  certainty: number
}

/** The phone set of a MaryTTS tree is looked for beside it, if none is named. */
export function predictWords(
  { model, allophones, words }: { model: string; allophones?: string; words: string[] },
  job: Job
): PredictedWord[] {
  const bytes = readBytes(model)
  const beside = join(dirname(model), languageFileNames(parse(model).name).allophones)
  const xml = allophones ?? (!hasModel(bytes) && existsSync(beside) ? beside : undefined)
  const rules = decodeRules(bytes, model, xml === undefined ? undefined : readAllophones(xml))
  return words.map((word, done) => {
    job.throwIfCancelled()
    job.progress({ done, total: words.length })
    const { syllables, certainty } = rules.predict(word)
    return { word, transcription: formatSyllables(syllables), certainty }
  })
}
