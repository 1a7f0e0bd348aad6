// The format: a length of eight bytes, a JSON table of that length, then the tensors' bytes, little-endian.
import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { damaged, parseJson, readJson, unreadable } from './damage'

export interface Tensor {
  name: string
  file: string
  type: string
  shape: number[]
  startByte: number
  bytes: number
}

const count = z.number().int().nonnegative()
const Entry = z.object({ dtype: z.string(), shape: z.array(count), data_offsets: z.tuple([count, count]) })
const Header = z.object({ __metadata__: z.unknown().optional() }).catchall(Entry)
const ShardIndex = z.object({ weight_map: z.record(z.string(), z.string().regex(/^[^/\\:]+\.safetensors$/)) })

const maxHeaderBytes = 16 * 2 ** 20
const singleFile = 'model.safetensors'
const indexFile = 'model.safetensors.index.json'

/** The names of the files that hold a folder's weights, with their index if they are sharded. */
export function weightFiles(folder: string): string[] {
  if (existsSync(join(folder, singleFile))) return [singleFile]
  if (existsSync(join(folder, indexFile)))
    return [indexFile, ...new Set(Object.values(readJson(join(folder, indexFile), ShardIndex).weight_map))]
  const advice = existsSync(join(folder, 'pytorch_model.bin'))
    ? '. Save the model again with Transformers, which now writes that in place of pytorch_model.bin'
    : ''
  throw damaged(join(folder, singleFile), `it is missing${advice}`)
}

function withFile<T>(file: string, work: (descriptor: number) => T): T {
  try {
    const descriptor = openSync(file, 'r')
    try {
      return work(descriptor)
    } finally {
      closeSync(descriptor)
    }
  } catch (error) {
    throw unreadable(file, error)
  }
}

function readBytes(file: string, startByte: number, out: Uint8Array): void {
  if (withFile(file, (descriptor) => readSync(descriptor, out, 0, out.length, startByte)) < out.length)
    throw damaged(file, 'it is incomplete')
}

function tensorsIn(file: string): Tensor[] {
  const start = Buffer.alloc(8)
  readBytes(file, 0, start)
  const headerBytes = Number(start.readBigUInt64LE())
  if (start.toString() === 'version ')
    throw damaged(file, 'it is a Git LFS pointer. Run "git lfs pull" there')
  if (headerBytes > maxHeaderBytes) throw damaged(file, 'it is not a safetensors file')
  const header = Buffer.alloc(headerBytes)
  readBytes(file, 8, header)
  const { __metadata__, ...entries } = parseJson(file, header.toString(), Header)
  const { size } = withFile(file, (descriptor) => fstatSync(descriptor))
  return Object.entries(entries).map(([name, { dtype, shape, data_offsets }]) => {
    const [from, to] = data_offsets.map((offset) => 8 + headerBytes + offset)
    if (to > size) throw damaged(file, 'it is incomplete')
    return { name, file, type: dtype, shape, startByte: from, bytes: to - from }
  })
}

export function listTensors(folder: string): Tensor[] {
  return weightFiles(folder)
    .filter((name) => name !== indexFile)
    .flatMap((name) => tensorsIn(join(folder, name)))
}

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024]
  const size =
    exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15)
  return bits >> 15 ? -size : size
}

let halves: Float32Array | undefined

/** Fills `out` with a tensor's values from the index `first` on. */
export function readFloats(tensor: Tensor, first: number, out: Float32Array): void {
  const { name, file, type, shape, startByte, bytes } = tensor
  if (!['F32', 'F16', 'BF16'].includes(type))
    throw damaged(file, `its weights are ${type}, and only F32, F16 and BF16 are read`)
  const valueBytes = type === 'F32' ? 4 : 2
  if (bytes !== shape.reduce((product, size) => product * size, valueBytes))
    throw damaged(file, `"${name}" is damaged`)
  readBytes(
    file,
    startByte + first * valueBytes,
    new Uint8Array(out.buffer, out.byteOffset, out.length * valueBytes)
  )
  if (type === 'F32') return
  // Widened in place, from the end.
  const narrow = new Uint16Array(out.buffer, out.byteOffset, out.length)
  if (type === 'F16') {
    const table = (halves ??= new Float32Array(2 ** 16).map((_, bits) => fromHalf(bits)))
    for (let at = out.length - 1; at >= 0; at--) out[at] = table[narrow[at]]
  } else {
    const wide = new Uint32Array(out.buffer, out.byteOffset, out.length)
    for (let at = out.length - 1; at >= 0; at--) wide[at] = narrow[at] << 16
  }
}
