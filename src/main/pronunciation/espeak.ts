import type { EspeakEvent, EspeakModule, EspeakWorker } from '@echogarden/espeak-ng-emscripten'
import { PAUSE } from '../../common/phones'
import { sumBy } from '../../common/statistics'
import { loadEspeakModule } from './espeak-data'
import { type EspeakPhone, readEspeakPhone, readEspeakPhones } from './espeak-phones'
import { espeakLanguage } from './languages'

export interface SpeechOptions {
  /** 175 by default. */
  wordsPerMinute?: number
  /** From 0 to 99; 50 by default. */
  pitch?: number
  /** One of eSpeak's voice variants, such as `f3` or `m2`. */
  variant?: string
}

export interface SpokenPhone {
  /** Named as the front end names it, but without a tone; or `PAUSE`. */
  phone: string
  startFrame: number
  endFrame: number
  /** Its place in `words`; -1 for a pause. */
  word: number
}

export interface Speech {
  rateHz: number
  samples: Float32Array
  /** `offset` is where the word starts in the text. A number may give several words, and "for the" just one. */
  words: { offset: number; startFrame: number }[]
  /** They follow one another without gaps, from the first frame to the last. */
  phones: SpokenPhone[]
}

export interface Phonemes {
  /** The phones of each word that eSpeak made of the text. */
  words: EspeakPhone[][]
  /** Whether eSpeak read some of it by the rules of another language. */
  isBorrowed: boolean
}

/** A zero-width space after the space keeps eSpeak from merging two words into one. */
export const WORD_SEPARATOR = ' \u200b'

/** Enclose phonemes in a text. eSpeak's own brackets would be too easy to come by in a prompt. */
export const [PHONEMES_START, PHONEMES_END] = ['⟦⟦', '⟧⟧']

/** The thread's one eSpeak NG. It holds one voice at a time, so each call names its own. */
class Engine {
  private readonly worker: EspeakWorker
  private voice?: string

  constructor(private readonly module: EspeakModule) {
    this.worker = new module.eSpeakNGWorker()
  }

  transcribe(voice: string, text: string, useIpa = true): string {
    const { ptr } = this.use(voice).convert_to_phonemes(text, useIpa)
    const heap = this.module.HEAPU8
    const ipa = Buffer.from(heap.buffer, ptr, heap.indexOf(0, ptr) - ptr).toString()
    this.module._free(ptr)
    return ipa
  }

  use(voice: string): EspeakWorker {
    if (voice === this.voice) return this.worker
    if (this.worker.set_voice(voice) !== 0) throw new Error(`eSpeak NG has no voice "${voice}"`)
    this.voice = voice
    return this.worker
  }
}

/** eSpeak NG in one language. */
export class Espeak {
  constructor(
    private readonly engine: Engine,
    readonly voice: string
  ) {}

  phonemes(text: string): Phonemes {
    const ipa = this.engine.transcribe(this.voice, plainText(text))
    return { words: readEspeakPhones(ipa, this.voice), isBorrowed: ipa.includes('(') }
  }

  /** Each phone of the text with eSpeak's own name for it. None where its two spellings cannot be paired. */
  mnemonics(text: string): [phone: string, mnemonic: string][] {
    const { words, isBorrowed } = this.phonemes(text)
    const phones = words.flat()
    const written = this.engine.transcribe(this.voice, plainText(text), false).split(/[_ ]/)
    const names = written
      .map((name) => name.replace(/^[',%=]+/, ''))
      .filter((name) => !/^[!:|;]*$/.test(name))
    return isBorrowed || names.length !== phones.length ? [] : phones.map(({ name }, at) => [name, names[at]])
  }

  /** Japanese and Mandarin need their readings: pass the text through `Frontend.spokenText` first. */
  synthesize(text: string, { wordsPerMinute = 175, pitch = 50, variant }: SpeechOptions = {}): Speech {
    const worker = this.engine.use(variant ? `${this.voice}+${variant}` : this.voice)
    worker.set_rate(wordsPerMinute)
    worker.set_pitch(pitch)
    const blocks: Int16Array[] = []
    const events: EspeakEvent[] = []
    const input = plainText(text).replaceAll(PHONEMES_START, '[[').replaceAll(PHONEMES_END, ']]')
    worker.synthesize(input, (block, blockEvents) => {
      blocks.push(block)
      events.push(...blockEvents)
      return false
    })
    const speech: Speech = { rateHz: worker.get_samplerate(), samples: joined(blocks), words: [], phones: [] }
    this.addEvents(speech, events, text)
    return speech
  }

  private addEvents({ rateHz, samples, words, phones }: Speech, events: EspeakEvent[], text: string): void {
    const offsets = [...text.matchAll(/./gsu)].map(({ index }) => index)
    const begin = (phone: string, startFrame: number): void => {
      const last = phones.at(-1)
      if (phone === PAUSE && last?.phone === PAUSE) return
      if (last) last.endFrame = startFrame
      phones.push({
        phone,
        startFrame,
        endFrame: samples.length,
        word: phone === PAUSE ? -1 : words.length - 1
      })
    }
    begin(PAUSE, 0)
    for (const { type, id, text_position, audio_position } of events) {
      const startFrame = Math.min(Math.round((audio_position * rateHz) / 1000), samples.length)
      if (type === 'word') words.push({ offset: offsets[text_position - 1] ?? text.length, startFrame })
      if (type !== 'phoneme') continue
      const last = phones.at(-1)!
      // eSpeak reports palatalisation as a phone of its own.
      if (id === 'ʲ' && last.phone !== PAUSE) last.phone = readEspeakPhone(last.phone + id, this.voice)!.name
      else begin(readEspeakPhone(String(id), this.voice)?.name ?? PAUSE, startFrame)
    }
    const lasting = phones.filter(
      ({ phone, startFrame, endFrame }) => phone !== PAUSE || endFrame > startFrame
    )
    phones.splice(0, phones.length, ...lasting)
  }
}

/** Blanks what eSpeak would take for markup, phoneme input or an embedded command. Offsets stay as they are. */
function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}<>[\]]/gu, ' ')
}

function joined(blocks: Int16Array[]): Float32Array {
  const samples = new Float32Array(sumBy(blocks, (block) => block.length))
  let frame = 0
  for (const block of blocks) for (const sample of block) samples[frame++] = sample / 32768
  return samples
}

let engine: Promise<Engine> | undefined

async function startEngine(): Promise<Engine> {
  return new Engine(await loadEspeakModule())
}

/** Refuses a language that eSpeak lacks. The first call on a thread takes about 0.2 s. */
export async function loadEspeak(tag: string): Promise<Espeak> {
  const { voice } = espeakLanguage(tag)
  return new Espeak(await (engine ??= startEngine()), voice)
}
