import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs'
import { explain } from '../runtime/errors'
import { BinaryReader, damagedFile } from './binary'

const windowBytes = 8192

/** Reads pieces of a file of any size. Small reads that lie close together cost one read of the disk. */
export class FileWindow {
  readonly size: number
  private readonly descriptor: number
  private window = new Uint8Array(0)
  private windowOffset = 0

  constructor(readonly path: string) {
    try {
      if (!statSync(path).isFile()) throw damagedFile(path, 'it is not an ordinary file')
      this.descriptor = openSync(path, 'r')
    } catch (error) {
      throw explain(error, path)
    }
    this.size = fstatSync(this.descriptor).size
  }

  /** The bytes stay valid after later reads. */
  bytesAt(offset: number, length: number): Uint8Array {
    if (offset < 0 || length < 0 || offset + length > this.size)
      throw damagedFile(this.path, 'it is cut short')
    if (offset < this.windowOffset || offset + length > this.windowOffset + this.window.length) {
      this.window = this.read(offset, Math.min(Math.max(length, windowBytes), this.size - offset))
      this.windowOffset = offset
    }
    return this.window.subarray(offset - this.windowOffset, offset - this.windowOffset + length)
  }

  readerAt(offset: number, length: number): BinaryReader {
    return new BinaryReader(this.bytesAt(offset, length), this.path)
  }

  close(): void {
    closeSync(this.descriptor)
  }

  private read(offset: number, length: number): Uint8Array<ArrayBuffer> {
    const bytes = Buffer.allocUnsafeSlow(length)
    for (let filled = 0; filled < length;) {
      const read = readSync(this.descriptor, bytes, filled, length - filled, offset + filled)
      if (read === 0) throw damagedFile(this.path, 'it is cut short')
      filled += read
    }
    return new Uint8Array(bytes.buffer, 0, length)
  }
}
