import type { TextSpan } from '../../common/contracts/labels'
import type { Job } from '../runtime/job'
import { readConfig, readGeneration } from './config'
import { damaged } from './damage'
import { roundUp } from './engine'
import { hopSamples, listeningRateHz, logMel } from './log-mel'
import { type Context, Network } from './network'
import { TokenClasses } from './token-classes'
import { Tokenizer } from './tokenizer'

/** How unlikely a token of a text is, in nats. The end of the text is a last token, with an empty span. */
export interface TokenCost extends TextSpan {
  cost: number
  /** The cost of the likeliest token at this place. */
  leastCost: number
  /** Punctuation has a cost only as far as words are expected in its place. */
  isSilent: boolean
}

/**
 * What the decoder is given beside the text so far. `primed` adds the whole text as earlier context, so that a rare
 * name costs little. `deaf` puts silence in place of the audio, which leaves what the language alone predicts.
 */
export type Condition = 'plain' | 'primed' | 'deaf'

/** A stretch of audio that has been encoded. */
export interface Listening {
  transcribe(): string
  /** The text has at most `maxTokens`. */
  score(text: string, condition: Condition): TokenCost[]
}

/** Whisper was trained on 30 s. A shorter window is much faster, and does as well down to this length. */
const window = { leastSeconds: 10, spareSeconds: 2 }
/** Above the fastest speech in the scripts that take three tokens to a letter. */
const mostTokensPerSecond = 45
/** A transcript has fallen into a loop when its last tokens come this often, and this many in all. */
const loop = { repeats: 3, leastTokens: 12 }
/** Five seconds. */
const silentPositions = 250
const leastEchoLength = 12
const englishOnlyVocabulary = 51_864
/** A start of the context, of the transcript, the language, the task, and "no times". */
const leadTokens = 5

function sumOf(probabilities: Float32Array, ids: readonly number[]): number {
  let sum = 0
  for (const id of ids) sum += probabilities[id]
  return sum
}

function likeliest(probabilities: Float32Array): number {
  let best = 0
  for (let id = 1; id < probabilities.length; id++) if (probabilities[id] > probabilities[best]) best = id
  return best
}

/** How many of the last tokens only repeat those before them in a loop. */
function loopedTokens(tokens: number[]): number {
  for (let period = 1; period * loop.repeats <= tokens.length; period++) {
    let same = 0
    while (same + period < tokens.length && tokens.at(-1 - same) === tokens.at(-1 - same - period)) same++
    if (same + period >= Math.max(period * loop.repeats, loop.leastTokens)) return same
  }
  return 0
}

/** In a short window Whisper sometimes writes all that it heard, and then starts on it again. */
export function withoutEcho(transcript: string): string {
  for (const { 0: stop, index } of transcript.matchAll(/\p{Sentence_Terminal}+ ?/gu)) {
    const rest = transcript.slice(index + stop.length)
    if (rest.length >= leastEchoLength && transcript.slice(0, index + stop.length).startsWith(rest))
      return transcript.slice(0, index + stop.length).trimEnd()
  }
  return transcript
}

/** A Whisper model from a folder as Transformers saves it. */
export class Recogniser {
  readonly maxSeconds: number
  /** The most tokens in a text that is scored. */
  readonly maxTokens: number
  private readonly tokenizer: Tokenizer
  private readonly classes: TokenClasses
  private readonly network: Network
  private readonly silence: Context
  readonly isMultilingual: boolean
  private readonly endToken: number
  /** Brackets, notes and the like, which subtitles have and speech has not. */
  private readonly unspoken: number[]

  constructor(folder: string, job?: Job) {
    const config = readConfig(folder)
    const generation = readGeneration(folder)
    this.tokenizer = Tokenizer.read(folder)
    this.endToken = this.special('endoftext')
    if (
      Math.max(
        ...['notimestamps', 'startoftranscript', 'startofprev'].map((name) => this.special(name)),
        this.endToken
      ) >= config.vocab_size
    )
      throw damaged(this.tokenizer.file, 'it belongs to another model')
    this.network = new Network(folder, config, job)
    const silentFrames = 2 * Math.min(silentPositions, config.max_source_positions)
    this.silence = this.network.encode(logMel(new Float32Array(0), config.num_mel_bins, silentFrames), job)
    this.classes = new TokenClasses(this.tokenizer, this.endToken)
    this.isMultilingual = generation.is_multilingual ?? config.vocab_size !== englishOnlyVocabulary
    this.unspoken = (generation.suppress_tokens ?? config.suppress_tokens ?? []).filter(
      (id) => id < this.endToken
    )
    this.maxSeconds = (config.max_source_positions * 2 * hopSamples) / listeningRateHz
    this.maxTokens = Math.floor((config.max_target_positions - leadTokens) / 2)
  }

  /** `language` is one of Whisper's codes. */
  knows(language: string): boolean {
    return this.isMultilingual ? this.tokenizer.special(language) !== undefined : language === 'en'
  }

  countTokens(text: string): number {
    return this.tokenizer.encode(` ${text}`).length
  }

  /** Encodes at most `maxSeconds` at 16 kHz, once, for all that `work` asks of it. With no language, it is guessed. */
  listen<T>(
    samples: Float32Array,
    language: string | undefined,
    work: (listening: Listening) => T,
    job?: Job
  ): T {
    const { network } = this
    const seconds = samples.length / listeningRateHz
    if (seconds > this.maxSeconds)
      throw new RangeError(`The recogniser takes ${this.maxSeconds} s at a time.`)
    const windowSeconds = Math.min(
      Math.max(seconds + window.spareSeconds, window.leastSeconds),
      this.maxSeconds
    )
    const frames = roundUp(Math.round((windowSeconds * listeningRateHz) / hopSamples), 2)
    return network.engine.scoped(() => {
      const audio = network.encode(logMel(samples, network.config.num_mel_bins, frames), job)
      const lead = this.leadFor(audio, language)
      return work({
        transcribe: () => network.engine.scoped(() => this.transcribe(audio, lead, seconds, job)),
        score: (text, condition) => {
          job?.throwIfCancelled()
          return network.engine.scoped(() => this.score(audio, lead, text, condition))
        }
      })
    })
  }

  private special(name: string): number {
    const id = this.tokenizer.special(name)
    if (id === undefined) throw damaged(this.tokenizer.file, `it lacks the token <|${name}|>`)
    return id
  }

  private leadFor(audio: Context, language: string | undefined): number[] {
    const start = this.special('startoftranscript')
    if (!this.isMultilingual) return [start, this.special('notimestamps')]
    const spoken = language === undefined ? this.guessLanguage(audio, start) : this.special(language)
    return [start, spoken, this.special('transcribe'), this.special('notimestamps')]
  }

  /** The languages' tokens lie between that of the start and that of the task "translate". */
  private guessLanguage(audio: Context, start: number): number {
    const { network } = this
    let language = 0
    const among = { first: 0, choices: this.special('translate') }
    network.decode({ audio, said: network.emptyContext(1) }, [start], among, (probabilities) => {
      language = likeliest(probabilities.fill(0, 0, start + 1))
    })
    return language
  }

  private transcribe(audio: Context, lead: number[], seconds: number, job?: Job): string {
    const { network, endToken } = this
    const room = network.config.max_target_positions - lead.length
    const most = Math.min(Math.ceil((seconds + 1) * mostTokensPerSecond), room)
    const contexts = { audio, said: network.emptyContext(lead.length + most) }
    const tokens: number[] = []
    for (let next = lead; tokens.length < most && loopedTokens(tokens) === 0; tokens.push(next[0])) {
      job?.throwIfCancelled()
      network.decode(contexts, next, { first: next.length - 1, choices: endToken + 1 }, (probabilities) => {
        for (const id of this.unspoken) probabilities[id] = 0
        next = [likeliest(probabilities)]
      })
      if (next[0] === endToken) break
    }
    const text = this.tokenizer.decode(tokens.slice(0, tokens.length - loopedTokens(tokens)))
    return withoutEcho(
      text
        .replace(/\uFFFD/g, '')
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim()
    )
  }

  private score(heard: Context, lead: number[], text: string, condition: Condition): TokenCost[] {
    const { network, classes, endToken } = this
    const tokens = this.tokenizer.encode(` ${text}`)
    if (tokens.length > this.maxTokens)
      throw new RangeError(`The recogniser scores ${this.maxTokens} tokens at a time.`)
    const ids = tokens.map(({ id }) => id)
    const given = [...(condition === 'primed' ? [this.special('startofprev'), ...ids] : []), ...lead]
    const audio = condition === 'deaf' ? this.silence : heard
    const contexts = { audio, said: network.emptyContext(given.length + ids.length) }
    const wanted = [...tokens, { id: endToken, from: text.length + 1, to: text.length + 1 }]
    const costs: TokenCost[] = []
    const among = { first: given.length - 1, choices: endToken + 1 }
    network.decode(contexts, [...given, ...ids], among, (probabilities, at) => {
      const { id, from, to } = wanted[at]
      const isSilent = classes.isSilent(id)
      const nextSound = wanted.slice(at).find((token) => !classes.isSilent(token.id))!
      const silence = sumOf(probabilities, classes.silent)
      for (const silent of classes.silent) probabilities[silent] = 0
      const sound = sumOf(probabilities, classes.alikeTo(nextSound.id))
      const rival = Math.max(sumOf(probabilities, classes.alikeTo(likeliest(probabilities))), sound)
      let sounds = 0
      for (let other = 0; other < probabilities.length; other++) sounds += probabilities[other]
      costs.push({
        from: Math.max(from - 1, 0),
        to: to - 1,
        cost: -Math.log(isSilent ? silence + sound : sound / sounds),
        leastCost: -Math.log(isSilent ? Math.max(silence + sound, rival) : rival / sounds),
        isSilent
      })
    })
    return costs
  }
}
