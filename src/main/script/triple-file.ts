import { createReadStream } from 'node:fs'
import { open } from 'node:fs/promises'
import { pipeline } from 'node:stream/promises'
import { createGunzip } from 'node:zlib'
import { UserError } from '../../common/failure'
import { formatCount } from '../../common/format'
import { prosodyNames } from '../pronunciation/utterance'
import { errorCode } from '../runtime/errors'
import type { Job } from '../runtime/job'
import { damagedArchive, isGzip } from '../text/bytes'
import { readText } from '../text/decode'
import { limits, lineTooLong, tooManyLines } from '../text/limits'
import { type Pool, PoolBuilder, prosodySlots } from './engine/pool'

export interface TripleFile {
  /** Sentence `s` is line `s + 1`. A blank line is a sentence of no phones. */
  pool: Pool
  phoneNames: string[]
}

const maxPhones = 2000
const maxTriples = 200_000_000
const linesPerReport = 4096

/** Reads lines of space-separated `phone,next_phone,prosody`. */
class TripleReader {
  private readonly builder = new PoolBuilder()
  private readonly units = new Map<string, number>()
  private readonly phones = new Map<string, number>()
  /** By code. Values other than MaryTTS's take the codes that are still free. */
  private readonly prosodies: (string | undefined)[] = Array(prosodySlots).fill(undefined)
  private lines = 0
  private triples = 0

  constructor(
    private readonly name: string,
    private readonly job: Job
  ) {}

  read(line: string): void {
    this.lines++
    if (this.lines > limits.lines) throw tooManyLines(this.name)
    if (this.lines % linesPerReport === 0) {
      this.job.throwIfCancelled()
      this.job.progress({ done: this.lines, detail: `Reading line ${formatCount(this.lines)}` })
    }
    for (const triple of line.split(/\s+/)) {
      if (triple === '') continue
      this.triples++
      if (this.triples > maxTriples)
        throw this.fault(`goes past the limit of ${formatCount(maxTriples)} triples. Use fewer sentences`)
      this.builder.push(this.units.get(triple) ?? this.newUnit(triple))
    }
    this.builder.endSentence()
  }

  refuseIfOverlong(line: string): void {
    if (line.length > limits.lineCharacters) throw lineTooLong(this.name, this.lines + 1)
  }

  finish(): TripleFile {
    return { pool: this.builder.finish(), phoneNames: [...this.phones.keys()] }
  }

  private newUnit(triple: string): number {
    // A slice would keep the text that it was cut from in memory.
    const own = structuredClone(triple)
    const parts = own.split(',')
    if (parts.length !== 3 || parts.includes('')) {
      throw this.fault(
        `has "${own.slice(0, 40)}" where a triple should be. Write each as phone,next_phone,prosody`
      )
    }
    const unit = this.builder.unitOf(
      this.phoneCode(parts[0]),
      this.phoneCode(parts[1]),
      this.prosodyCode(parts[2])
    )
    this.units.set(own, unit)
    return unit
  }

  private phoneCode(phone: string): number {
    if (!this.phones.has(phone)) this.phones.set(phone, this.phones.size)
    if (this.phones.size <= maxPhones) return this.phones.get(phone)!
    throw this.fault(
      `brings the number of different phones past ${formatCount(maxPhones)}. Check that it holds phones`
    )
  }

  private prosodyCode(value: string): number {
    const { prosodies } = this
    if (prosodies.includes(value)) return prosodies.indexOf(value)
    const usual = (prosodyNames as readonly string[]).indexOf(value)
    const code = usual >= 0 && prosodies[usual] === undefined ? usual : prosodies.lastIndexOf(undefined)
    if (code < 0)
      throw this.fault(`has one prosody value too many, "${value.slice(0, 40)}". Use at most ${prosodySlots}`)
    prosodies[code] = value
    return code
  }

  private fault(what: string): UserError {
    return new UserError('bad-triples', `Line ${formatCount(this.lines)} of "${this.name}" ${what}.`)
  }
}

function parseTriples(text: string, name: string, job: Job): TripleFile {
  const reader = new TripleReader(name, job)
  for (const line of text.split('\n')) reader.read(line)
  return reader.finish()
}

export async function readTripleFile(path: string, job: Job): Promise<TripleFile> {
  try {
    return parseTriples(readText(path), path, job)
  } catch (error) {
    if (errorCode(error) !== 'file-too-large') throw error
    return streamTriples(path, job)
  }
}

/** A million sentences are too much to hold as text. Such a file comes from a program, and is read as UTF-8. */
export async function streamTriples(path: string, job: Job): Promise<TripleFile> {
  const reader = new TripleReader(path, job)
  async function readLines(chunks: AsyncIterable<Buffer>): Promise<void> {
    const decoder = new TextDecoder()
    let pending = ''
    for await (const chunk of chunks) {
      const lines = (pending + decoder.decode(chunk, { stream: true })).split('\n')
      pending = lines.pop()!
      for (const line of lines) reader.read(line)
      reader.refuseIfOverlong(pending)
    }
    reader.read(pending)
  }

  const file = await open(path)
  const { buffer: start } = await file.read(Buffer.alloc(2), 0, 2, 0).finally(() => file.close())
  try {
    if (isGzip(start)) await pipeline(createReadStream(path), createGunzip(), readLines)
    else await readLines(createReadStream(path))
  } catch (error) {
    throw errorCode(error)?.startsWith('Z_') ? damagedArchive(path) : error
  }
  return reader.finish()
}
