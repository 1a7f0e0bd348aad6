// Whisper as its paper describes it, in doubles and with no regard for speed.
import { heads, layers, type Tensors, width } from '../../support/whisper'

type Rows = number[][]

const range = (count: number) => [...Array(count).keys()]
const plus = (left: Rows, right: Rows) =>
  left.map((row, at) => row.map((value, column) => value + right[at][column]))

function dot(left: ArrayLike<number>, right: ArrayLike<number>, offset = 0) {
  let sum = 0
  for (let at = 0; at < left.length; at++) sum += left[at] * right[offset + at]
  return sum
}

export function softmax(values: number[]) {
  const peak = Math.max(...values)
  const powers = values.map((value) => Math.exp(value - peak))
  const sum = powers.reduce((total, power) => total + power)
  return powers.map((power) => power / sum)
}

/** The normal distribution by its Taylor series. */
function gelu(value: number) {
  if (Math.abs(value) > 6) return Math.max(value, 0)
  let sum = 0
  for (let term = value, odd = 3; Math.abs(term) > 1e-10; term *= value ** 2 / odd, odd += 2) sum += term
  return value * (0.5 + (sum * Math.exp(-(value ** 2) / 2)) / Math.sqrt(2 * Math.PI))
}

export function referenceMel(samples: Float32Array, bands: number, frames: number): Rows {
  const melOf = (hz: number) => (hz < 1000 ? (3 * hz) / 200 : 15 + (27 * Math.log(hz / 1000)) / Math.log(6.4))
  const hzOf = (mel: number) => (mel < 15 ? (200 * mel) / 3 : 1000 * 6.4 ** ((mel - 15) / 27))
  const edges = range(bands + 2).map((edge) => hzOf((edge * melOf(8000)) / (bands + 1)))
  const filters = range(bands).map((band) => {
    const [low, centre, high] = edges.slice(band)
    const triangle = (hz: number) =>
      Math.max(0, Math.min((hz - low) / (centre - low), (high - hz) / (high - centre)))
    return range(201).map((bin) => (triangle(bin * 40) * 2) / (high - low))
  })
  const waves = [Math.cos, Math.sin].map((wave) =>
    range(201).map((bin) => range(400).map((at) => wave((Math.PI * bin * at) / 200)))
  )
  const levels = range(frames).map((frame) => {
    if (frame * 160 - 200 > samples.length) return filters.map(() => -10)
    const windowed = range(400).map(
      (at) => (samples[Math.abs(frame * 160 + at - 200)] ?? 0) * (0.5 - 0.5 * Math.cos((Math.PI * at) / 200))
    )
    const power = range(201).map(
      (bin) => dot(windowed, waves[0][bin]) ** 2 + dot(windowed, waves[1][bin]) ** 2
    )
    return filters.map((filter) => Math.log10(Math.max(dot(filter, power), 1e-10)))
  })
  const loudest = Math.max(...levels.map((row) => Math.max(...row)))
  return levels.map((row) => row.map((level) => (Math.max(level, loudest - 8) + 4) / 4))
}

/** Gives the logits that follow each of some tokens. */
export function referenceWhisper(tensors: Tensors, mel: Rows): (tokens: number[]) => Rows {
  const tensor = (name: string) => tensors[`model.${name}`]
  const rowsOf = (name: string, indices: number[]) =>
    indices.map((at) => [...tensor(`${name}.weight`).values.subarray(at * width, (at + 1) * width)])

  function dense(name: string, rows: Rows): Rows {
    const { shape, values } = tensor(`${name}.weight`)
    const bias = tensor(`${name}.bias`)?.values
    return rows.map((row) =>
      range(shape[0]).map((output) => dot(row, values, output * row.length) + (bias?.[output] ?? 0))
    )
  }

  function norm(name: string, rows: Rows): Rows {
    return rows.map((row) => {
      const mean = row.reduce((sum, value) => sum + value) / width
      const centred = row.map((value) => value - mean)
      const deviation = Math.sqrt(dot(centred, centred) / width + 1e-5)
      return centred.map(
        (value, at) =>
          (value / deviation) * tensor(`${name}.weight`).values[at] + tensor(`${name}.bias`).values[at]
      )
    })
  }

  function convolve(name: string, rows: Rows, stride: number): Rows {
    const windows = range(rows.length / stride).map((at) =>
      rows[0].flatMap((_, column) => [-1, 0, 1].map((tap) => rows[at * stride + tap]?.[column] ?? 0))
    )
    return dense(name, windows).map((row) => row.map(gelu))
  }

  function attend(name: string, state: Rows, source?: Rows, causal = false): Rows {
    const input = norm(`${name}_layer_norm`, state)
    const [keys, values] = ['k', 'v'].map((part) => dense(`${name}.${part}_proj`, source ?? input))
    const columns = range(width).map((column) => values.map((row) => row[column]))
    const size = width / heads
    const mixed = dense(`${name}.q_proj`, input).map((query, at) =>
      range(heads).flatMap((head) => {
        const part = query.slice(head * size, (head + 1) * size)
        const seen = causal ? keys.slice(0, at + 1) : keys
        const weights = softmax(seen.map((key) => dot(part, key, head * size) / Math.sqrt(size)))
        return range(size).map((column) => dot(weights, columns[head * size + column]))
      })
    )
    return plus(state, dense(`${name}.out_proj`, mixed))
  }

  function feedForward(name: string, state: Rows): Rows {
    const inner = dense(`${name}.fc1`, norm(`${name}.final_layer_norm`, state)).map((row) => row.map(gelu))
    return plus(state, dense(`${name}.fc2`, inner))
  }

  let audio = convolve('encoder.conv2', convolve('encoder.conv1', mel, 1), 2)
  audio = plus(audio, rowsOf('encoder.embed_positions', range(audio.length)))
  for (const layer of range(layers))
    audio = feedForward(`encoder.layers.${layer}`, attend(`encoder.layers.${layer}.self_attn`, audio))
  audio = norm('encoder.layer_norm', audio)

  return (tokens) => {
    let state = plus(
      rowsOf('decoder.embed_tokens', tokens),
      rowsOf('decoder.embed_positions', range(tokens.length))
    )
    for (const name of range(layers).map((layer) => `decoder.layers.${layer}`))
      state = feedForward(
        name,
        attend(`${name}.encoder_attn`, attend(`${name}.self_attn`, state, undefined, true), audio)
      )
    return dense('decoder.embed_tokens', norm('decoder.layer_norm', state))
  }
}
