import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { loadEncoder } from '../../../src/main/audio/encode'
import { readAudio } from '../../../src/main/audio/read'
import { samplesOf, signalOf } from '../../../src/main/audio/signal'
import { Spool } from '../../../src/main/audio/spool'
import { encodeSamples } from '../../../src/main/audio/wav/write'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { lacks } from '../../support/needs'
import { ffmpeg, largestDifference, noise, recording, samplesIn, wavOf } from '../../support/signals'

const original = recording(2, 48_000)
const read = (bytes: Uint8Array) => readAudio(temporaryFile('misnamed.wav', bytes))

describe.skipIf(lacks('ffmpeg'))('compressed audio', () => {
  const names = ['a.flac', 'a.mp3', 'a.ogg', 'a.opus', 'a.oga']
  const folder = temporaryFolder()
  const bytesOf = (name: string) => readFileSync(join(folder, name))
  beforeAll(() => {
    ffmpeg('-i', temporaryFile('a.wav', wavOf(original, 48_000)), ...names.map((name) => join(folder, name)))
  })

  it.each(names)('%s is read whole and in time, whatever it is called', async (name) => {
    const { rateHz, channels, warnings } = await read(bytesOf(name))
    expect([rateHz, channels.length, warnings]).toEqual([48_000, 1, []])
    expect(channels[0].length).toBe(original.length)
    const middle = (samples: Float32Array) => samples.subarray(48_000, 96_000)
    expect(largestDifference(middle(channels[0]), middle(original))).toBeLessThan(0.04)
  })

  it.each(names)('%s gives what it holds when truncated', async (name) => {
    const bytes = bytesOf(name)
    const { channels, warnings } = await read(bytes.subarray(0, bytes.length * 0.8))
    expect(channels[0].length).toBeGreaterThan(40_000)
    expect(channels[0].length).toBeLessThan(original.length)
    expect(warnings).toEqual([expect.stringContaining('truncated')])
  })

  it.each(names)('%s survives fuzzing', (name) => fuzz(bytesOf(name), read, 12))

  it('FLAC loses no frame, wherever the pieces end and with a tag after it', async () => {
    // Frames of 16 samples put a header across nearly every other end of a piece.
    const file = temporaryFile('small-frames.flac', '')
    ffmpeg('-i', join(folder, 'a.flac'), '-frame_size', '16', file)
    const { channels, warnings } = await read(
      Buffer.concat([readFileSync(file), Buffer.from('TAG'.padEnd(128))])
    )
    expect(warnings).toEqual([])
    expect(largestDifference(channels[0], original)).toBeLessThan(2 ** -15)
  })

  it.each([16, 24] as const)('%i-bit FLAC is written without loss, and with its checksum', async (bits) => {
    const pieces: Buffer[] = []
    const encode = await loadEncoder('flac')
    encode(signalOf(original, 48_000), bits, 1, (bytes) => pieces.push(Buffer.from(bytes)))
    const file = temporaryFile('ours.flac', Buffer.concat(pieces))
    const pcm = encodeSamples([original], bits)
    expect(ffmpeg('-i', file, '-f', `s${bits}le`, '-').stdout.equals(pcm)).toBe(true)
    expect(readFileSync(file).toString('hex', 26, 42)).toBe(createHash('md5').update(pcm).digest('hex'))
    expect(encodeSamples([await samplesIn(file)], bits).equals(pcm)).toBe(true)
  })
})

it('a long decoded channel goes to the disk, and reads back the same', () => {
  const samples = noise(1, 1000, -20)
  const spool = new Spool(250)
  for (let start = 0; start < samples.length; start += 100) spool.append(samples.subarray(start, start + 100))
  expect(samplesOf(spool.signal(1000))).toEqual(samples)
  spool.close()
})
