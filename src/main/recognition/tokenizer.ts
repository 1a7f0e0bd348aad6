// GPT-2's byte-level byte-pair encoding, which Whisper uses.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import type { TextSpan } from '../../common/contracts/labels'
import { damaged, readJson, readText } from './damage'

/** A token may hold only some of a letter's bytes, and then its span has that whole letter. */
export interface TextToken extends TextSpan {
  id: number
}

const Id = z.number().int().nonnegative()
const Ids = z.record(z.string(), Id)
const TokenizerFile = z.object({
  added_tokens: z.array(z.object({ id: Id, content: z.string() })),
  model: z.object({ vocab: Ids, merges: z.array(z.union([z.string(), z.array(z.string())])) })
})

const wholeFile = 'tokenizer.json'
const partFiles = ['vocab.json', 'merges.txt', 'added_tokens.json']

const pieces = /'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+/gu

/** The vocabulary writes each byte as a visible letter: itself where it is one, and else the next from U+0100. */
const byteLetters: string[] = []
for (let byte = 0, spare = 256; byte < 256; byte++) {
  const isVisible = (byte > 32 && byte < 127) || (byte > 160 && byte !== 173)
  byteLetters.push(String.fromCharCode(isVisible ? byte : spare++))
}
const letterBytes = new Map(byteLetters.map((letter, byte) => [letter, byte]))

/** The names of the files that hold a folder's tokenizer. */
export function tokenizerFiles(folder: string): string[] {
  if (existsSync(join(folder, wholeFile))) return [wholeFile]
  if (existsSync(join(folder, partFiles[0]))) return partFiles
  throw damaged(
    join(folder, wholeFile),
    'it is missing. A fine-tuned model takes that of the model it was made from'
  )
}

export class Tokenizer {
  private readonly spellings: string[] = []
  private readonly ranks: Map<string, number>

  private constructor(
    readonly file: string,
    private readonly ids: Map<string, number>,
    merges: string[]
  ) {
    for (const [spelling, id] of ids) this.spellings[id] = spelling
    this.ranks = new Map(merges.map((merge, rank) => [merge, rank]))
    const spelt = [...byteLetters, ...merges.map((merge) => merge.replace(' ', ''))]
    if (!spelt.every((spelling) => ids.has(spelling))) throw damaged(file, 'its vocabulary is incomplete')
  }

  static read(folder: string): Tokenizer {
    const [first, mergesFile, addedFile] = tokenizerFiles(folder).map((name) => join(folder, name))
    if (mergesFile) {
      const ids = Object.entries({ ...readJson(first, Ids), ...readJson(addedFile, Ids) })
      const merges = readText(mergesFile).split(/\r?\n/)
      return new Tokenizer(
        first,
        new Map(ids),
        merges.filter((line) => line && !line.startsWith('#version'))
      )
    }
    const { model, added_tokens } = readJson(first, TokenizerFile)
    const ids = new Map(Object.entries(model.vocab))
    for (const { id, content } of added_tokens) ids.set(content, id)
    return new Tokenizer(
      first,
      ids,
      model.merges.map((merge) => [merge].flat().join(' '))
    )
  }

  get size(): number {
    return this.spellings.length
  }

  /** The id of a token such as `<|en|>`, given as `en`. No text is ever encoded as one of these. */
  special(name: string): number | undefined {
    return this.ids.get(`<|${name}|>`)
  }

  encode(text: string): TextToken[] {
    const tokens: TextToken[] = []
    for (const { 0: piece, index } of text.matchAll(pieces)) {
      const bytes: (TextSpan & { letter: string })[] = []
      let from = index
      for (const letter of piece) {
        const to = from + letter.length
        for (const byte of Buffer.from(letter)) bytes.push({ from, to, letter: byteLetters[byte] })
        from = to
      }
      let first = 0
      for (const part of this.merged(bytes.map(({ letter }) => letter))) {
        tokens.push({
          id: this.ids.get(part)!,
          from: bytes[first].from,
          to: bytes[first + part.length - 1].to
        })
        first += part.length
      }
    }
    return tokens
  }

  /** Bytes that make no letter become U+FFFD. */
  decode(ids: readonly number[]): string {
    const letters = [...ids.map((id) => this.spellings[id] ?? '').join('')]
    return Buffer.from(letters.map((letter) => letterBytes.get(letter) ?? 32)).toString()
  }

  private merged(parts: string[]): string[] {
    for (;;) {
      let [best, bestRank] = [-1, Infinity]
      for (let at = 0; at + 1 < parts.length; at++) {
        const rank = this.ranks.get(`${parts[at]} ${parts[at + 1]}`) ?? Infinity
        if (rank < bestRank) [best, bestRank] = [at, rank]
      }
      if (best < 0) return parts
      parts.splice(best, 2, parts[best] + parts[best + 1])
    }
  }
}
