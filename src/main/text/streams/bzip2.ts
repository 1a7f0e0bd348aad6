import { damagedArchive } from '../bytes'

/*
 * The library unpacks one whole stream at a time. A bzip2 block depends on no other, so each is cut out and
 * wrapped as a stream of its own. That bounds memory, reads files of many streams, and can start anywhere.
 */

const blockMagic = 0x314159265359
const endMagic = 0x177245385090
const magicBits = 48
/** An end mark, its checksum, padding to a byte, and the next stream's header. */
const maxBitsBetweenStreams = magicBits + 32 + 7 + 32
const usualBlockBytes = 2 << 20
/** 900 kB of runs, each 5 bytes standing for 255. */
const largestBlockBytes = 46_000_000
const largestPackedBytes = 4 << 20

export interface Block {
  bytes: Buffer
  /** Where it starts in the file. */
  startBit: number
}

export function isBzip2(head: Buffer): boolean {
  return /^BZh[1-9]$/.test(head.toString('latin1', 0, 4)) && head.length >= 10 && isMagic(bitsAt(head, 32))
}

const isMagic = (value: number): boolean => value === blockMagic || value === endMagic

/** 48 bits from any bit on. */
function bitsAt(bytes: Buffer, bit: number): number {
  const at = bit >> 3
  const shift = bit & 7
  const whole = bytes.readUIntBE(at, 6)
  return shift === 0
    ? whole
    : (whole % 2 ** (magicBits - shift)) * 2 ** shift + (bytes[at + 6] >> (8 - shift))
}

/** For each pair of bytes, the shifts at which it could be the second and third byte of a mark. */
const shiftsByPair = new Uint8Array(1 << 16)
for (let shift = 0; shift < 8; shift++) {
  for (const magic of [blockMagic, endMagic])
    shiftsByPair[Math.floor(magic / 2 ** (24 + shift)) % 65536] |= 1 << shift
}

/** The bit at which the first mark from `fromBit` on starts, or -1. */
function findMark(bytes: Buffer, fromBit: number): number {
  for (let at = fromBit >> 3; at + 7 <= bytes.length; at++) {
    const shifts = shiftsByPair[(bytes[at + 1] << 8) | bytes[at + 2]]
    if (shifts === 0) continue
    for (let bit = Math.max(at * 8, fromBit); bit < at * 8 + 8; bit++) {
      if (shifts & (1 << (bit & 7)) && isMagic(bitsAt(bytes, bit))) return bit
    }
  }
  return -1
}

function wrapAsStream(bytes: Buffer, startBit: number, endBit: number): Buffer {
  const bits = endBit - startBit
  const stream = Buffer.alloc(4 + Math.ceil((bits + magicBits + 32) / 8))
  stream.write('BZh9', 'latin1')
  const from = startBit >> 3
  const shift = startBit & 7
  for (let at = 0; at < Math.ceil(bits / 8); at++) {
    stream[4 + at] = (bytes[from + at] << shift) | (bytes[from + at + 1] >> (8 - shift))
  }
  // The checksum of a stream of one block is that block's own, which follows its mark.
  const ending = Buffer.concat([Buffer.from(endMagic.toString(16), 'hex'), stream.subarray(10, 14)])
  const last = 4 + (bits >> 3)
  const used = bits & 7
  stream[last] &= 0xff00 >> used
  ending.forEach((byte, at) => {
    stream[last + at] |= byte >> used
    if (used > 0) stream[last + at + 1] = byte << (8 - used)
  })
  return stream
}

type Unpacker = (stream: Buffer) => Buffer | undefined

/** Loaded once: each instance of the library adds listeners to the process for good. */
let unpacker: Promise<Unpacker> | undefined

async function loadUnpacker(): Promise<Unpacker> {
  const bzip2 = await (await import('@foxglove/wasm-bz2')).default.init()
  return (stream) => {
    for (const room of [usualBlockBytes, largestBlockBytes]) {
      try {
        return Buffer.from(bzip2.decompress(stream, room).buffer)
      } catch (error) {
        if (!String(error).includes('OUTBUFF_FULL')) break
      }
    }
    return undefined
  }
}

/** The blocks of a bzip2 file, unpacked. `chunks` are the file's bytes from `firstByte` on. */
export async function* bzip2Blocks(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  name: string,
  firstByte = 0
): AsyncGenerator<Block> {
  const unpack = await (unpacker ??= loadUnpacker())
  let held = Buffer.alloc(0)
  let heldFromBit = firstByte * 8
  let last: { bit: number; isBlock: boolean } | undefined
  let searchBit = 0
  let hasFailed = false
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk])
    for (let bit; (bit = findMark(held, searchBit)) >= 0;) {
      searchBit = bit + magicBits
      if (last?.isBlock) {
        const bytes = unpack(wrapAsStream(held, last.bit, bit))
        // Packed data can hold a mark by chance, in which case the block goes on to the next one.
        if (!bytes && hasFailed) throw damagedArchive(name)
        hasFailed = !bytes
        if (!bytes) continue
        yield { bytes, startBit: heldFromBit + last.bit }
      } else if (last && bit - last.bit > maxBitsBetweenStreams) throw damagedArchive(name)
      last = { bit, isBlock: bitsAt(held, bit) === blockMagic }
    }
    const done = (last?.bit ?? 0) >> 3
    held = held.subarray(done)
    heldFromBit += done * 8
    searchBit = Math.max(searchBit - done * 8, (held.length - 7) * 8, 0)
    if (last) last.bit -= done * 8
    if (held.length > largestPackedBytes) throw damagedArchive(name)
  }
  if (!last || last.isBlock) throw damagedArchive(name)
}
