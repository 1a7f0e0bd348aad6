import type { Job } from '../runtime/job'
import type { Config } from './config'
import { Engine, type KeysAndValues, type Linear, type Matrix } from './engine'
import { type Attention, type Layer, loadWeights, type Weights } from './weights'

/** For each layer of the decoder, what it attends to: the encoded audio, or the tokens so far. */
export type Context = KeysAndValues[]

/** Each row of logits takes 200 kB. */
const logitRowsAtOnce = 48

/** Whisper's encoder and decoder. What they return lies in the engine's memory, until the caller's scope ends. */
export class Network {
  readonly engine = new Engine()
  private readonly weights: Weights

  constructor(
    folder: string,
    readonly config: Config,
    job?: Job
  ) {
    this.weights = loadWeights(this.engine, folder, config, job)
  }

  /** `mel` has an even number of frames, each a row of bands. */
  encode(mel: Float32Array, job?: Job): Context {
    const { engine, config } = this
    const { encoder, decoder } = this.weights
    const frames = mel.length / config.num_mel_bins
    const audio = decoder.layers.map(() => engine.keysAndValues(frames / 2, config.d_model))
    engine.scoped(() => {
      const input = engine.matrix(frames, config.num_mel_bins)
      engine.valuesOf(input).set(mel)
      const state = this.convolve(this.convolve(input, encoder.first, 1), encoder.second, 2)
      engine.add(state, encoder.positions)
      for (const layer of encoder.layers) {
        job?.throwIfCancelled()
        engine.scoped(() => {
          const own = engine.keysAndValues(state.rows, state.width)
          this.attendToSelf(state, layer.own, own, config.encoder_attention_heads, false)
        })
        this.feedForward(state, layer)
      }
      const encoded = engine.normalised(state, encoder.norm)
      decoder.layers.forEach((layer, at) => this.remember(encoded, layer.audio, audio[at]))
    })
    return audio
  }

  emptyContext(capacity: number): Context {
    return this.weights.decoder.layers.map(() => this.engine.keysAndValues(capacity, this.config.d_model))
  }

  /**
   * Adds `tokens` to those in `said`. For each from the index `first` on, visits the probabilities of the token that
   * follows it, among the first `choices` of the vocabulary. They are valid during the visit.
   */
  decode(
    { audio, said }: { audio: Context; said: Context },
    tokens: number[],
    { first, choices }: { first: number; choices: number },
    visit: (probabilities: Float32Array, index: number) => void
  ): void {
    const { engine, config } = this
    const { decoder } = this.weights
    const { d_model: width, decoder_attention_heads: heads } = config
    engine.scoped(() => {
      const state = engine.matrix(tokens.length, width)
      tokens.forEach((token, at) =>
        engine.weightsOf(decoder.tokens, token, engine.floats(state.at + at * width * 4, width))
      )
      engine.add(state, decoder.positions + said[0].count * width * 4)
      decoder.layers.forEach((layer, at) => {
        this.attendToSelf(state, layer.own, said[at], heads, true)
        engine.scoped(() => {
          const queries = engine.linear(engine.normalised(state, layer.audio.norm), layer.audio.query)
          engine.add(state, engine.linear(engine.attend(queries, audio[at], heads), layer.audio.out).at)
        })
        this.feedForward(state, layer)
      })
      for (let start = first; start < tokens.length; start += logitRowsAtOnce) {
        engine.scoped(() => {
          const rows = Math.min(logitRowsAtOnce, tokens.length - start)
          const some = engine.normalised({ at: state.at + start * width * 4, rows, width }, decoder.norm)
          const logits = engine.linear(some, decoder.logits)
          for (let row = 0; row < rows; row++) {
            const at = logits.at + row * logits.width * 4
            engine.kernels.softmax(at, choices, logits.width, 1)
            visit(engine.floats(at, choices), start + row - first)
          }
        })
      }
    })
  }

  /** A convolution over three frames is a dense layer over those frames, laid side by side. */
  private convolve(input: Matrix, layer: Linear, stride: number): Matrix {
    const { engine } = this
    const { rows, width } = input
    const triples = engine.matrix(rows / stride, width * 3)
    const [from, to] = [engine.valuesOf(input), engine.valuesOf(triples).fill(0)]
    for (let row = 0; row < triples.rows; row++) {
      for (let tap = 0; tap < 3; tap++) {
        const source = row * stride + tap - 1
        if (source < 0 || source >= rows) continue
        for (let at = 0; at < width; at++) to[(row * width + at) * 3 + tap] = from[source * width + at]
      }
    }
    return engine.gelu(engine.linear(triples, layer))
  }

  private remember(input: Matrix, { key, value }: Attention, to: KeysAndValues): void {
    const { engine } = this
    engine.scoped(() => engine.append(to, engine.linear(input, key), engine.linear(input, value)))
  }

  private attendToSelf(
    state: Matrix,
    weights: Attention,
    own: KeysAndValues,
    heads: number,
    causal: boolean
  ): void {
    const { engine } = this
    engine.scoped(() => {
      const input = engine.normalised(state, weights.norm)
      this.remember(input, weights, own)
      const attended = engine.attend(engine.linear(input, weights.query), own, heads, causal)
      engine.add(state, engine.linear(attended, weights.out).at)
    })
  }

  private feedForward(state: Matrix, { norm, widen, narrow }: Layer): void {
    const { engine } = this
    engine.scoped(() => {
      const inner = engine.gelu(engine.linear(engine.normalised(state, norm), widen))
      engine.add(state, engine.linear(inner, narrow).at)
    })
  }
}
