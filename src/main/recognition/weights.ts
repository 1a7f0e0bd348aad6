import type { Job } from '../runtime/job'
import type { Config } from './config'
import { damaged } from './damage'
import { type Address, type Engine, type Linear, type Norm, roundUp } from './engine'
import { listTensors, readFloats, type Tensor } from './safetensors'

export interface Attention {
  norm: Norm
  query: Linear
  key: Linear
  value: Linear
  out: Linear
}

export interface Layer {
  own: Attention
  norm: Norm
  widen: Linear
  narrow: Linear
}

export interface Weights {
  encoder: { first: Linear; second: Linear; positions: Address; layers: Layer[]; norm: Norm }
  decoder: {
    tokens: Linear
    positions: Address
    layers: (Layer & { audio: Attention })[]
    norm: Norm
    logits: Linear
  }
}

/** Rows are read and packed this many at a time, so that the floats never take up much memory. */
const rowsAtOnce = 128

class WeightReader {
  private readonly tensors: Map<string, Tensor>

  constructor(
    private readonly engine: Engine,
    folder: string,
    private readonly config: Config,
    private readonly job?: Job
  ) {
    const tensors = listTensors(folder)
    if (tensors.length === 0) throw damaged(folder, 'it has no weights')
    this.tensors = new Map(tensors.map((tensor) => [tensor.name.replace(/^model\./, ''), tensor]))
  }

  has(name: string): boolean {
    return this.tensors.has(name)
  }

  floats(name: string, ...shape: number[]): Address {
    const tensor = this.find(name, shape)
    const count = shape.reduce((product, size) => product * size)
    const at = this.engine.reserve(count * 4)
    readFloats(tensor, 0, this.engine.floats(at, count))
    this.requireNumbers(tensor, at, count)
    return at
  }

  norm(name: string): Norm {
    const { d_model } = this.config
    return { gain: this.floats(`${name}.weight`, d_model), bias: this.floats(`${name}.bias`, d_model) }
  }

  linear(name: string, shape: number[], { biased = true } = {}): Linear {
    this.job?.throwIfCancelled()
    const { engine } = this
    const tensor = this.find(`${name}.weight`, shape)
    const [rows, width] = [shape[0], shape[1] * (shape[2] ?? 1)]
    const outputs = roundUp(rows, 8)
    const panels = engine.reserve(outputs * width)
    const scales = this.zeros(outputs)
    const bias = biased ? this.floats(`${name}.bias`, rows) : this.zeros(outputs)
    engine.scoped(() => {
      const { at } = engine.matrix(rowsAtOnce, width)
      for (let first = 0; first < rows; first += rowsAtOnce) {
        const some = Math.min(rowsAtOnce, rows - first)
        readFloats(tensor, first * width, engine.floats(at, some * width))
        engine.kernels.packWeights(at, some, width, panels + first * width, scales + first * 4)
      }
    })
    this.requireNumbers(tensor, scales, rows)
    return { panels, scales, bias, width, outputs }
  }

  attention(name: string): Attention {
    const square = [this.config.d_model, this.config.d_model]
    return {
      norm: this.norm(`${name}_layer_norm`),
      query: this.linear(`${name}.q_proj`, square),
      key: this.linear(`${name}.k_proj`, square, { biased: false }),
      value: this.linear(`${name}.v_proj`, square),
      out: this.linear(`${name}.out_proj`, square)
    }
  }

  layer(name: string, innerWidth: number): Layer {
    const { d_model } = this.config
    return {
      own: this.attention(`${name}.self_attn`),
      norm: this.norm(`${name}.final_layer_norm`),
      widen: this.linear(`${name}.fc1`, [innerWidth, d_model]),
      narrow: this.linear(`${name}.fc2`, [d_model, innerWidth])
    }
  }

  private find(name: string, shape: number[]): Tensor {
    const tensor = this.tensors.get(name)
    if (!tensor) throw damaged([...this.tensors.values()][0].file, `it lacks "${name}"`)
    if (tensor.shape.join() !== shape.join())
      throw damaged(tensor.file, `"${name}" has not the size that config.json gives`)
    return tensor
  }

  private zeros(count: number): Address {
    const at = this.engine.reserve(count * 4)
    this.engine.floats(at, count).fill(0)
    return at
  }

  private requireNumbers({ file, name }: Tensor, at: Address, count: number): void {
    for (const value of this.engine.floats(at, count))
      if (!Number.isFinite(value)) throw damaged(file, `"${name}" is damaged`)
  }
}

/** Reads the tensors as Transformers names them, and rounds those of the dense layers to 8 bits. */
export function loadWeights(engine: Engine, folder: string, config: Config, job?: Job): Weights {
  const read = new WeightReader(engine, folder, config, job)
  const { d_model: width } = config
  const vocabulary = (name: string): Linear =>
    read.linear(name, [config.vocab_size, width], { biased: false })
  const [embedding, projection] = ['decoder.embed_tokens', 'proj_out']
  // The two are tied, and a file may hold either or both.
  const tokens = vocabulary(
    read.has(`${embedding}.weight`) || !read.has(`${projection}.weight`) ? embedding : projection
  )
  return {
    encoder: {
      first: read.linear('encoder.conv1', [width, config.num_mel_bins, 3]),
      second: read.linear('encoder.conv2', [width, width, 3]),
      positions: read.floats('encoder.embed_positions.weight', config.max_source_positions, width),
      layers: Array.from({ length: config.encoder_layers }, (_, at) =>
        read.layer(`encoder.layers.${at}`, config.encoder_ffn_dim)
      ),
      norm: read.norm('encoder.layer_norm')
    },
    decoder: {
      tokens,
      positions: read.floats('decoder.embed_positions.weight', config.max_target_positions, width),
      layers: Array.from({ length: config.decoder_layers }, (_, at) => ({
        ...read.layer(`decoder.layers.${at}`, config.decoder_ffn_dim),
        audio: read.attention(`decoder.layers.${at}.encoder_attn`)
      })),
      norm: read.norm('decoder.layer_norm'),
      logits: read.has(`${projection}.weight`) ? vocabulary(projection) : tokens
    }
  }
}
