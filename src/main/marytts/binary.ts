import { readFileSync, statSync } from 'node:fs'
import { UserError } from '../../common/failure'
import { explain } from '../runtime/errors'

export type ByteOrder = 'big' | 'little'

/** The error for any MaryTTS file that cannot be understood. `cause` completes "it cannot be read: …". */
export function damagedFile(name: string, cause: string): UserError {
  return new UserError(
    'damaged-file',
    `"${name}" cannot be read: ${cause}. Check that it is the right file, or make or copy it again.`
  )
}

const maxWholeFileBytes = 2 ** 30

/** The bytes of a file that is small enough to hold in memory. */
export function readBytes(path: string): Buffer {
  try {
    const stats = statSync(path)
    if (!stats.isFile() && !stats.isDirectory()) throw damagedFile(path, 'it is not an ordinary file')
    if (stats.size > maxWholeFileBytes) throw damagedFile(path, 'it is larger than 1 GiB')
    return readFileSync(path)
  } catch (error) {
    throw explain(error, path)
  }
}

/** Reads the values of Java's `DataInput`. Running past the end is a `UserError` that names the file. */
export class BinaryReader {
  position = 0
  private readonly view: DataView
  private readonly little: boolean

  constructor(
    private readonly data: Uint8Array,
    readonly name: string,
    order: ByteOrder = 'big'
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.byteLength)
    this.little = order === 'little'
  }

  get remaining(): number {
    return this.data.length - this.position
  }

  fail(cause: string): never {
    throw damagedFile(this.name, cause)
  }

  u8(): number {
    return this.view.getUint8(this.advance(1))
  }

  u16(): number {
    return this.view.getUint16(this.advance(2), this.little)
  }

  i16(): number {
    return this.view.getInt16(this.advance(2), this.little)
  }

  i32(): number {
    return this.view.getInt32(this.advance(4), this.little)
  }

  i64(): number {
    const value = Number(this.view.getBigInt64(this.advance(8), this.little))
    if (!Number.isSafeInteger(value)) this.fail('it holds an impossibly large number')
    return value
  }

  f32(): number {
    return this.view.getFloat32(this.advance(4), this.little)
  }

  /** A view of the next bytes, not a copy. */
  bytes(length: number): Uint8Array {
    const start = this.advance(length)
    return this.data.subarray(start, start + length)
  }

  /** An `i32` count of things that take at least `bytesEach`, refused unless the file has room for them. */
  count(what: string, bytesEach: number): number {
    const count = this.i32()
    if (count < 0 || count * bytesEach > this.remaining) {
      this.fail(`it is cut short or damaged, having no room for its ${count} ${what}`)
    }
    return count
  }

  /** Java's modified UTF-8, in which every UTF-16 code unit is encoded by itself. */
  utf(): string {
    const bytes = this.bytes(this.u16())
    let text = ''
    for (let at = 0; at < bytes.length;) {
      const first = bytes[at++]
      const following = first < 0x80 ? 0 : first >> 5 === 0b110 ? 1 : first >> 4 === 0b1110 ? 2 : -1
      if (following < 0) this.fail('it holds damaged text')
      let unit = following === 0 ? first : first & (0x3f >> following)
      for (let more = 0; more < following; more++) {
        if (bytes[at] >> 6 !== 0b10) this.fail('it holds damaged text')
        unit = (unit << 6) | (bytes[at++] & 0x3f)
      }
      text += String.fromCharCode(unit)
    }
    return text
  }

  /** One byte as a character, sign-extended as Java does it. */
  char(): string {
    return String.fromCharCode(this.view.getInt8(this.advance(1)))
  }

  /** Skips white space, then reads an ASCII word and the one byte that ends it. */
  word(): string {
    const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d)
    let byte = this.u8()
    while (isSpace(byte)) byte = this.u8()
    const start = this.position - 1
    while (!isSpace(byte)) byte = this.u8()
    return Buffer.from(this.data.subarray(start, this.position - 1)).toString('latin1')
  }

  private advance(length: number): number {
    if (length < 0 || length > this.remaining) this.fail('it is cut short')
    this.position += length
    return this.position - length
  }
}

const javaNaN = 0x7fc00000

/** Writes the values of Java's `DataOutput` into a buffer that grows. */
export class BinaryWriter {
  length = 0
  private data = new Uint8Array(256)
  private view = new DataView(this.data.buffer)
  private readonly little: boolean

  constructor(order: ByteOrder = 'big') {
    this.little = order === 'little'
  }

  u8(value: number): this {
    this.reserve(1).setUint8(this.length - 1, value)
    return this
  }

  /** Also writes a `u16`. */
  i16(value: number): this {
    this.reserve(2).setInt16(this.length - 2, value, this.little)
    return this
  }

  i32(value: number): this {
    this.reserve(4).setInt32(this.length - 4, value, this.little)
    return this
  }

  i64(value: number): this {
    this.reserve(8).setBigInt64(this.length - 8, BigInt(value), this.little)
    return this
  }

  f32(value: number): this {
    if (Number.isNaN(value)) return this.i32(javaNaN)
    this.reserve(4).setFloat32(this.length - 4, value, this.little)
    return this
  }

  bytes(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length)
    this.data.set(bytes, this.length - bytes.length)
    return this
  }

  utf(text: string): this {
    const bytes: number[] = []
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at)
      if (unit > 0 && unit < 0x80) bytes.push(unit)
      else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f))
      else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f))
    }
    if (bytes.length > 0xffff) {
      throw new UserError(
        'too-long',
        `"${text.slice(0, 20)}…" is over MaryTTS's limit of 65,535 bytes. Shorten it.`
      )
    }
    return this.i16(bytes.length).bytes(bytes)
  }

  /** A view of all that has been written. */
  toBytes(): Uint8Array {
    return this.data.subarray(0, this.length)
  }

  private reserve(length: number): DataView {
    if (this.length + length > this.data.length) {
      const grown = new Uint8Array(2 * (this.length + length))
      grown.set(this.toBytes())
      this.data = grown
      this.view = new DataView(grown.buffer)
    }
    this.length += length
    return this.view
  }
}
