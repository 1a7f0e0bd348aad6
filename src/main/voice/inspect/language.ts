import { phoneDescription } from '../../../common/phones'
import { damagedFile, readBytes } from '../../marytts/binary'
import { hasMaryHeader } from '../../marytts/header'
import { parseAllophones } from '../../marytts/language/allophones'
import { parseLanguageConfig } from '../../marytts/language/config'
import { decodeFst, hasFstHeader } from '../../marytts/language/fst'
import { parseLexiconText } from '../../marytts/language/lexicon-text'
import { decodeLts } from '../../marytts/language/lts'
import { decodeModel, hasModel } from '../../pronunciation/lts/model-file'
import { modelProperty } from '../../pronunciation/lts/rules'
import { isGzip } from '../../text/bytes'
import { readText } from '../../text/decode'
import type { Describer, Description, InspectedFile, InspectOptions } from './describer'
import { describeTree } from './trees'

const sampleSize = 5

export const describeLanguageFile: Describer = (file, options) => {
  const { name, start, startText } = file
  if (name.endsWith('.fst') || hasFstHeader(start)) return describeFst(file, options)
  if (/<allophones[\s>]/.test(startText) || /^allophones.*\.xml$/.test(name))
    return describeAllophones(file, options)
  if (/^[^#\n]*\.allophoneset\s*[=:]/m.test(startText))
    return { type: 'language configuration', ...parseLanguageConfig(readText(file.path), file.path) }
  if (name.endsWith('.lts') || (hasMaryHeader(start) && startText.includes('predicted-string')))
    return describeLts(file, options)
  return isGzip(start) || name.endsWith('.rules') ? describeModel(file) : undefined
}

function describeFst({ path }: InspectedFile, { full }: InspectOptions): Description {
  const transducer = decodeFst(readBytes(path), path)
  const entries = transducer.entries().map((entry) => entry.join(' | '))
  return {
    type: 'transducer',
    encoding: transducer.encoding,
    arcs: transducer.arcs.length,
    labels: transducer.labels.length,
    entries: entries.length,
    ...(full ? { content: entries } : { sample: entries.slice(0, sampleSize) })
  }
}

function describeAllophones({ path }: InspectedFile, { full }: InspectOptions): Description {
  const { name, locale, featureNames, ignoreChars, phones } = parseAllophones(readText(path), path)
  const named = (kind: string): string[] =>
    phones.filter((phone) => phone.kind === kind).map((phone) => phone.name)
  return {
    type: 'allophones',
    name,
    locale,
    features: featureNames,
    ignoreChars,
    phones: phones.length,
    silence: named('silence')[0],
    vowels: named('vowel'),
    consonants: named('consonant'),
    tones: named('tone'),
    content: full ? phones.map((phone) => `${phone.name}: ${phoneDescription(phone)}`) : undefined
  }
}

async function describeLts(file: InspectedFile, options: InspectOptions): Promise<Description> {
  const bytes = readBytes(file.path)
  const { context, letters, outputs, tree } = decodeLts(bytes, file.path)
  if (tree.properties.has(modelProperty) && !hasModel(bytes)) throw damagedFile(file.path, 'it is cut short')
  return {
    ...(await describeTree(file, options)),
    type: 'letter-to-sound tree',
    context,
    letters,
    outputs,
    model: describeModel(file)
  }
}

function describeModel({ path, name }: InspectedFile): Description | undefined {
  const bytes = readBytes(path)
  if (!hasModel(bytes) && !name.endsWith('.rules')) return undefined
  const { tag, phones, graphones, words } = decodeModel(bytes, path)
  const letters = new Set(graphones.slice(1).map(([letter]) => letter))
  return {
    type: 'letter-to-sound model',
    language: tag,
    words: words.length,
    letters: letters.size,
    phones: phones.length
  }
}

/** Lexicon text has no signature, so it is known by its lines, after the other kinds of text have been tried. */
export const describeLexicon: Describer = ({ path, name, startText }, { full }) => {
  if (!/\.(txt|dict|list|lex|tsv)$/.test(name) || startText.includes('\0')) return undefined
  const lines = parseLexiconText(readText(path))
  const transcribed = lines.filter(({ transcription }) => transcription !== '')
  const isProse = ({ transcription }: (typeof lines)[number]): boolean =>
    / \p{L}{5}|[.?!]$/u.test(transcription)
  const functionWords = lines.filter(({ isFunction }) => isFunction).length
  if (
    transcribed.length + functionWords === 0 ||
    transcribed.filter(isProse).length > transcribed.length / 10
  )
    return undefined
  const shown = (full ? transcribed : transcribed.slice(0, sampleSize)).map(
    ({ word, transcription }) => `${word} | ${transcription}`
  )
  return {
    type: 'lexicon',
    words: lines.length,
    transcribed: transcribed.length,
    functionWords,
    [full ? 'content' : 'sample']: shown
  }
}
