import { dirname, join } from 'node:path'
import { createRequire } from 'node:module'
import type { IpadicFeatures, Tokenizer } from '@sglkc/kuromoji'
import { packageFile } from '../runtime/package-files'
import type { Segmenter } from './tokens'

/** Both segmenters take quadratic time on long runs, and no real clause is longer than this. */
const longRun = /.{1,200}/gsu

/** Words by ICU's dictionaries, which know Chinese, Thai, Lao, Khmer and Burmese. */
function dictionarySegmenter(): Segmenter {
  let segmenter: Intl.Segmenter | undefined
  return (run) => {
    const icu = (segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' }))
    return run
      .match(longRun)!
      .flatMap((part) => [...icu.segment(part)].map(({ segment }) => ({ text: segment })))
  }
}

/** Readings are pinyin with tone numbers, found for the whole run, since many characters have several. */
async function mandarinSegmenter(): Promise<Segmenter> {
  const { pinyin } = await import('pinyin-pro')
  const segment = dictionarySegmenter()
  return (run) => {
    const readings = pinyin(run, { toneType: 'num', type: 'array', v: true })
    let at = 0
    return segment(run).map(({ text }) => {
      const syllables = readings.slice(at, at + [...text].length)
      at += [...text].length
      const isRead = syllables.every((syllable) => /^[a-z]+\d$/.test(syllable))
      return { text, reading: isRead ? syllables.join(' ').replaceAll('0', '5') : '' }
    })
  }
}

const japaneseFunctionWords = new Set(['助詞', '助動詞', '接続詞', '連体詞'])

async function japaneseSegmenter(): Promise<Segmenter> {
  const { default: kuromoji } = await import('@sglkc/kuromoji')
  const manifest = createRequire(packageFile('package.json')).resolve('@sglkc/kuromoji/package.json')
  const tokenizer = await new Promise<Tokenizer<IpadicFeatures>>((resolve, reject) =>
    kuromoji
      .builder({ dicPath: join(dirname(manifest), 'dict') })
      .build((error, built) => (error ? reject(error) : resolve(built)))
  )
  return (run) => run.match(longRun)!.flatMap((part) => japaneseWords(tokenizer.tokenize(part)))
}

function japaneseWords(morphemes: IpadicFeatures[]): ReturnType<Segmenter> {
  const words: { text: string; reading: string; isFunction: boolean }[] = []
  for (const { surface_form: text, pronunciation, pos, pos_detail_1: detail } of morphemes) {
    const reading = pronunciation ?? (/^[\p{sc=Hira}\p{sc=Kana}ー]+$/u.test(text) ? text : '')
    const last = words.at(-1)
    // A doubled consonant, a long vowel or a small kana cannot be read apart from its neighbour.
    const lengthens = text === 'う' && pos === '助動詞'
    const isBound =
      lengthens ||
      /[ッっ]$/.test(last?.reading ?? '') ||
      /^[ーァィゥェォャュョぁぃぅぇぉゃゅょ]/.test(reading)
    if (last?.reading && reading && isBound) {
      last.text += text
      last.reading += lengthens ? 'ー' : reading
    } else words.push({ text, reading, isFunction: japaneseFunctionWords.has(pos) || detail === '非自立' })
  }
  return words
}

const loaded = new Map<string, Promise<Segmenter>>()

/** The segmenter for an eSpeak voice. An empty reading marks a word that it cannot read. */
export function loadSegmenter(voice: string | undefined): Promise<Segmenter> {
  if (voice !== 'ja' && voice !== 'cmn') return Promise.resolve(dictionarySegmenter())
  if (!loaded.has(voice)) loaded.set(voice, voice === 'ja' ? japaneseSegmenter() : mandarinSegmenter())
  return loaded.get(voice)!
}
