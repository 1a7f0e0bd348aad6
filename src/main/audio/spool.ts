import { closeSync, openSync, readSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { explain } from '../runtime/errors'
import { partialName } from '../runtime/files'
import { createSignal, type Signal } from './signal'
import { discard } from '../runtime/patience'

/** Gathers one channel of decoded audio: in memory while it is short, and in a temporary file beyond that. */
export class Spool {
  frames = 0
  private samples = new Float32Array(0)
  private file?: { path: string; descriptor: number }

  constructor(private readonly maxFramesInMemory: number) {}

  append(piece: Float32Array): void {
    const frames = this.frames + piece.length
    if (frames > this.maxFramesInMemory) {
      this.write(piece)
    } else {
      if (frames > this.samples.length) {
        const larger = new Float32Array(Math.min(frames * 2, this.maxFramesInMemory))
        larger.set(this.samples)
        this.samples = larger
      }
      this.samples.set(piece, this.frames)
    }
    this.frames = frames
  }

  signal(rateHz: number): Signal {
    return createSignal(rateHz, this.frames, (startFrame, out) => {
      if (this.file) readSync(this.file.descriptor, out, 0, out.byteLength, startFrame * 4)
      else out.set(this.samples.subarray(startFrame, startFrame + out.length))
    })
  }

  close(): void {
    if (!this.file) return
    closeSync(this.file.descriptor)
    discard(this.file.path)
    this.file = undefined
  }

  private write(piece: Float32Array): void {
    try {
      if (!this.file) {
        const path = partialName(join(tmpdir(), 'audio'))
        this.file = { path, descriptor: openSync(path, 'wx+', 0o600) }
        // The open file lives on without its name, so a killed process leaves nothing behind.
        if (process.platform !== 'win32') discard(path)
        writeFileSync(this.file.descriptor, this.samples.subarray(0, this.frames))
        this.samples = new Float32Array(0)
      }
      writeFileSync(this.file.descriptor, piece)
    } catch (error) {
      throw explain(error, tmpdir())
    }
  }
}
