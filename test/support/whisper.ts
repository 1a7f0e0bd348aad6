import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { seededRandom } from '../../src/common/random'
import { folderWith } from './folders'
import { reportMissing } from './needs'

export interface WhisperShape {
  seed?: number
  bands?: number
  type?: 'F32' | 'F16' | 'BF16'
  shards?: number
  /** Writes vocab.json and merges.txt in place of tokenizer.json. */
  splitTokenizer?: boolean
  generation?: object
}

export type Tensors = Record<string, { shape: number[]; values: Float32Array }>

const visible = [...Array(256).keys()].filter(
  (byte) => (byte > 32 && byte < 127) || (byte > 160 && byte !== 173)
)
const letters = Array.from({ length: 256 }, (_, at) =>
  String.fromCharCode(visible[at] ?? 256 + at - visible.length)
)
const merges = ['Ġ t', 'h e', 'Ġt he', 'Ġ T', 'ĠT he', 'Ã ©']
const specials = [
  'endoftext',
  'startoftranscript',
  'en',
  'de',
  'translate',
  'transcribe',
  'startofprev',
  'notimestamps'
]

export const vocabulary = [
  ...letters,
  ...merges.map((merge) => merge.replace(' ', '')),
  ...specials.map((name) => `<|${name}|>`)
]
export const tokenId = (name: string) => vocabulary.indexOf(`<|${name}|>`)
export const [width, heads, layers] = [32, 2, 2]

/** Every weight is a whole number of steps up to 127, so that neither 16 bits nor the engine's 8 round it. */
export function randomTensors({ seed = 1, bands = 80 }: WhisperShape = {}): Tensors {
  const random = seededRandom(seed)
  const tensors: Tensors = {}
  function add(name: string, shape: number[], step = 2 ** -9) {
    const count = shape.reduce((product, size) => product * size)
    const values = Float32Array.from({ length: count }, (_, at) =>
      at % (count / shape[0]) === 3 ? 127 * step : (Math.floor(random() * 255) - 127) * step
    )
    tensors[`model.${name}`] = { shape, values }
  }
  function dense(name: string, shape: number[], step?: number) {
    add(`${name}.weight`, shape, step)
    if (!name.endsWith('k_proj')) add(`${name}.bias`, [shape[0]])
  }
  const norm = (name: string) => dense(name, [width], 2 ** -6)
  dense('encoder.conv1', [width, bands, 3])
  dense('encoder.conv2', [width, width, 3])
  add('encoder.embed_positions.weight', [1500, width])
  add('decoder.embed_positions.weight', [448, width])
  add('decoder.embed_tokens.weight', [vocabulary.length, width], 2 ** -8)
  for (const [side, attentions] of Object.entries({
    encoder: ['self_attn'],
    decoder: ['self_attn', 'encoder_attn']
  })) {
    norm(`${side}.layer_norm`)
    for (let layer = 0; layer < layers; layer++) {
      const name = `${side}.layers.${layer}`
      for (const attention of attentions) {
        norm(`${name}.${attention}_layer_norm`)
        for (const part of ['q', 'k', 'v', 'out']) dense(`${name}.${attention}.${part}_proj`, [width, width])
      }
      norm(`${name}.final_layer_norm`)
      dense(`${name}.fc1`, [2 * width, width])
      dense(`${name}.fc2`, [width, 2 * width])
    }
  }
  return tensors
}

function bytesOf(values: Float32Array, type: WhisperShape['type']) {
  if (type === 'F32') return Buffer.from(values.buffer)
  const half = (bits: number) =>
    ((bits >>> 16) & 0x8000) | (bits << 1 ? ((bits & 0x7fffffff) >>> 13) - (112 << 10) : 0)
  return Buffer.from(
    Uint16Array.from(new Uint32Array(values.buffer), (bits) => (type === 'F16' ? half(bits) : bits >>> 16))
      .buffer
  )
}

export function safetensorsOf(tensors: Tensors, type: WhisperShape['type'] = 'F32') {
  const header: Record<string, unknown> = { __metadata__: { format: 'pt' } }
  let end = 0
  const data = Object.entries(tensors).map(([name, { shape, values }]) => {
    const bytes = bytesOf(values, type)
    header[name] = { dtype: type, shape, data_offsets: [end, (end += bytes.length)] }
    return bytes
  })
  const table = Buffer.from(JSON.stringify(header))
  return Buffer.concat([Buffer.from(BigUint64Array.of(BigInt(table.length)).buffer), table, ...data])
}

function weightFiles(shape: WhisperShape): Record<string, string | Buffer> {
  const tensors = Object.entries(randomTensors(shape))
  const { shards = 1, type } = shape
  if (shards === 1) return { 'model.safetensors': safetensorsOf(Object.fromEntries(tensors), type) }
  const fileOf = (at: number) => `model-0000${(at % shards) + 1}-of-0000${shards}.safetensors`
  const files = Array.from({ length: shards }, (_, shard) => [
    fileOf(shard),
    safetensorsOf(Object.fromEntries(tensors.filter((_, at) => at % shards === shard)), type)
  ])
  const weight_map = Object.fromEntries(tensors.map(([name], at) => [name, fileOf(at)]))
  return { ...Object.fromEntries(files), 'model.safetensors.index.json': JSON.stringify({ weight_map }) }
}

function tokenizerFiles({ splitTokenizer }: WhisperShape): Record<string, string> {
  const ids = vocabulary.map((spelling, id) => [spelling, id] as const)
  const [vocab, added] = [Object.fromEntries(ids.slice(0, -specials.length)), ids.slice(-specials.length)]
  if (!splitTokenizer) {
    const added_tokens = added.map(([content, id]) => ({ id, content }))
    return {
      'tokenizer.json': JSON.stringify({
        added_tokens,
        model: { vocab, merges: merges.map((merge) => merge.split(' ')) }
      })
    }
  }
  return {
    'vocab.json': JSON.stringify(vocab),
    'merges.txt': ['#version: 0.2', ...merges, ''].join('\r\n'),
    'added_tokens.json': JSON.stringify(Object.fromEntries(added))
  }
}

/** The files of a very small Whisper with random weights, as Transformers saves one. It hears nothing but nonsense. */
export function whisperFiles(shape: WhisperShape = {}): Record<string, string | Buffer> {
  const config = {
    model_type: 'whisper',
    num_mel_bins: shape.bands ?? 80,
    vocab_size: vocabulary.length,
    d_model: width,
    encoder_layers: layers,
    decoder_layers: layers,
    encoder_attention_heads: heads,
    decoder_attention_heads: heads,
    encoder_ffn_dim: 2 * width,
    decoder_ffn_dim: 2 * width,
    max_source_positions: 1500,
    max_target_positions: 448
  }
  return {
    'config.json': JSON.stringify(config),
    ...(shape.generation && { 'generation_config.json': JSON.stringify(shape.generation) }),
    ...tokenizerFiles(shape),
    ...weightFiles(shape)
  }
}

export const whisperFolder = (shape?: WhisperShape) => folderWith(whisperFiles(shape))

/** The folder of a real model, in the home that BLUETHROAT_TEST_HOME names. */
export function realModel(name = 'whisper-base'): string | undefined {
  const folder = join(process.env.BLUETHROAT_TEST_HOME ?? '', 'settings', 'models', name)
  if (process.env.BLUETHROAT_TEST_HOME && existsSync(folder)) return folder
  reportMissing(`${name}: set BLUETHROAT_TEST_HOME to a BLUETHROAT_HOME that has it`)
  return undefined
}
