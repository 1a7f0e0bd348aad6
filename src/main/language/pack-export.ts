import { UserError } from '../../common/failure'
import { builtInFunctionWords } from '../pronunciation/function-words'
import { formatLexicon } from '../pronunciation/lexicon-writer'
import type { AlignedWord } from '../pronunciation/lts/examples'
import { hasModel } from '../pronunciation/lts/model-file'
import { trainTree } from '../pronunciation/lts/train-tree'
import { alignedWords, type TrainingSet } from '../pronunciation/lts/training-set'
import { wordKey } from '../pronunciation/spelling'
import { formatAllophones } from '../marytts/language/allophones'
import { formatLanguageConfig, languageFileNames } from '../marytts/language/config'
import type { Label } from '../marytts/language/fst'
import { encodeFst } from '../marytts/language/fst-writer'
import { FUNCTIONAL } from '../marytts/language/lexicon-text'
import { encodeTree } from '../marytts/trees/binary'
import { safeFileName } from '../runtime/file-names'
import type { Job } from '../runtime/job'
import { OutputFolder } from '../runtime/output/folder'
import { publishing } from '../runtime/output/publishing'
import { formatLines } from '../text/format-lines'
import { baseLanguage } from '../text/language-tag'
import { capitalised } from '../text/letter-case'
import { writeZip } from '../text/zip/write'
import { functionWordsOf } from './lexicon-files'
import { allophonesFor } from './phone-sets'
import { maxPredictedWords, type ProjectLanguage } from './project-language'

export interface PackReport {
  files: string[]
  words: number
  warnings: string[]
}

export const modelEnding = '.rules'

/** Writes the language as MaryTTS's files: into a zip if `out` is named so, and otherwise into a folder. */
export async function exportPack(language: ProjectLanguage, out: string, job: Job): Promise<PackReport> {
  const { files, words } = await packFiles(language, job)
  const warnings: string[] = []
  job.throwIfCancelled()
  if (/\.(zip|jar)$/i.test(out)) {
    const packed = Object.entries(files).map(([path, bytes]) => ({ path, bytes }))
    await writeZip(out, packed, job)
  } else {
    await publishing({ folder: out, by: 'language-pack' }, (run) => {
      const folder = new OutputFolder(run)
      for (const name of Object.keys(files)) folder.checkFree(name)
      for (const [name, bytes] of Object.entries(files)) folder.write(name, bytes)
      warnings.push(...folder.publish().warnings)
    })
  }
  return { files: Object.keys(files), words, warnings }
}

async function packFiles(
  language: ProjectLanguage,
  job: Job
): Promise<{ files: Record<string, Uint8Array>; words: number }> {
  const { frontend } = language
  const { allophones: ownPhones, rules, confirmed } = frontend.data
  const words = ownPhones || rules ? language.transcribed() : language.withPredictions(maxPredictedWords, job)
  if (words.size === 0)
    throw new UserError(
      'no-words',
      'A language pack needs transcribed words. Confirm some, or import a lexicon.'
    )
  job.progress({ done: 0, detail: 'Building the transducers and the tree' })
  const set = language.trainingSet(words)
  const aligned = alignedWords(set, job)
  const tag = baseLanguage(frontend.tag)
  const locale = safeFileName(frontend.tag.replaceAll('-', '_'))
  const names = languageFileNames(locale)
  const functionWords = functionWordsOf(frontend, [...words.keys(), ...(builtInFunctionWords(tag) ?? [])])
  const userWords = [...confirmed].filter(([word, text]) => frontend.fits(text) && !/^#|\|/.test(word))
  const files = {
    [names.config]: Buffer.from(formatLanguageConfig(locale)),
    [names.allophones]: Buffer.from(formatAllophones(await allophonesFor(language, set.phones))),
    [names.lexicon]: encodeFst(lexiconLabels(set, aligned)),
    [names.partsOfSpeech]: encodeFst(taggerLabels(functionWords, tag)),
    [names.letterToSound]: rules && !hasModel(rules) ? rules : encodeTree(trainTree(aligned)),
    [names.userDictionary]: Buffer.from(
      ['# Confirmed words\n', ...userWords.map(([word, text]) => `${word} | ${text}\n`)].join('')
    ),
    [`${locale}.txt`]: Buffer.from(formatLexicon(set, functionWords, 'marytts')),
    [`${locale}_lexicon.dict`]: Buffer.from(formatLines(words, (entry) => entry.join('|'))),
    [`${locale}_pos.list`]: Buffer.from(formatLines(functionWords, (word) => `${word}|${FUNCTIONAL}`)),
    ...(rules && hasModel(rules) && { [locale + modelEnding]: rules })
  }
  return { files, words: words.size }
}

/** Each letter goes with its share of the transcription, so that words which end alike share their arcs. */
function lexiconLabels({ tag, entries }: TrainingSet, aligned: AlignedWord[]): Label[][] {
  const sounds = new Map(aligned.map((word) => [word.letters.join(''), word.sounds]))
  return entries.map(([word, transcription]) => {
    const shares = sounds.get(wordKey(word, baseLanguage(tag))) ?? []
    const symbols = transcription.split(' ').map((symbol, at) => (at === 0 ? symbol : ` ${symbol}`))
    const labels = [...word].map((letter, at): Label => [
      letter,
      symbols.splice(0, shares[at] ? shares[at].split(' ').length : 0).join('')
    ])
    return [...labels, ...symbols.map((symbol): Label => ['', symbol])]
  })
}

/** MaryTTS's tagger matches the exact case, so each word is also given as it starts a sentence. */
function taggerLabels(words: Set<string>, language: string): Label[][] {
  const spellings = new Set([...words].flatMap((word) => [word, capitalised(word, language)]))
  return [...spellings].map((word) => [...[...word].map((letter): Label => [letter, '']), ['', FUNCTIONAL]])
}
