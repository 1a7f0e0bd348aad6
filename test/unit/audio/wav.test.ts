import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { probeAudio, readAudio } from '../../../src/main/audio/read'
import { readWavHeader } from '../../../src/main/audio/wav/header'
import { encodeWav } from '../../../src/main/audio/wav/write'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { lacks, shared } from '../../support/needs'
import { ffmpeg, largestDifference, samplesIn, tone, wavOf } from '../../support/signals'

const read = (bytes: string | Uint8Array) => readAudio(temporaryFile('sound.wav', bytes))
const sound = wavOf(tone(440, 0.01, 16_000))

describe('WAV', () => {
  it('gives back the samples that were written', async () => {
    const file = fc.record({
      format: fc.constantFrom(16, 24, 'float' as const),
      channelCount: fc.integer({ min: 1, max: 4 }),
      values: fc.array(fc.integer({ min: -32768, max: 32767 }), { maxLength: 40 })
    })
    await fc.assert(
      fc.asyncProperty(file, async ({ format, channelCount, values }) => {
        const channels = Array.from({ length: channelCount }, (_, shift) =>
          Float32Array.from(values, (_, index) => values[(index + shift) % values.length] / 32768)
        )
        expect(await read(encodeWav({ rateHz: 8000, channels }, format))).toEqual({
          rateHz: 8000,
          channels,
          warnings: []
        })
      })
    )
  })

  it.each([16, 24] as const)('never wraps a %i-bit sample around', async (bits) => {
    const { channels } = await read(wavOf(Float32Array.of(1, -1, 7, -7, 1e20, -1e20), 8000, bits))
    const top = 1 - 2 ** (1 - bits)
    expect([...channels[0]]).toEqual([top, -1, top, -1, top, -1])
  })

  it('reads floats that are not numbers as silence', async () => {
    const { channels } = await read(wavOf(Float32Array.of(NaN, Infinity, 0.5), 8000, 'float'))
    expect([...channels[0]]).toEqual([0, 0, 0.5])
  })

  it('gives the whole frames of a truncated file, with a warning', async () => {
    const { channels, warnings } = await read(sound.subarray(0, 44 + 21))
    expect(channels[0]).toEqual((await read(sound)).channels[0].subarray(0, 10))
    expect(warnings).toEqual([expect.stringMatching(/sound\.wav.*truncated/)])
  })

  it.each([0, 0xffffffff])('reads to the end when a streaming writer left the size at %i', (size) => {
    const streamed = Buffer.from(sound)
    streamed.writeUInt32LE(size, 40)
    expect(readWavHeader(temporaryFile('streamed.wav', streamed))).toMatchObject({
      frames: 160,
      warnings: []
    })
  })

  it.each(['abc\0', 'abc'])('passes over chunks of odd size, padded or not', async (body) => {
    const chunk = Buffer.from(`LIST\x03\0\0\0${body}`, 'latin1')
    expect(await read(Buffer.concat([sound.subarray(0, 36), chunk, sound.subarray(36), chunk]))).toEqual(
      await read(sound)
    )
  })

  it('names the cause when there is no audio to read', async () => {
    await expect(read('')).rejects.toThrow(/sound\.wav.*empty/)
    await expect(read('just some text')).rejects.toThrow(/not WAV, FLAC/)
    await expect(read(sound.subarray(0, 30))).rejects.toThrow(/ends before its audio/)
    await expect(readAudio(temporaryFolder())).rejects.toThrow(/folder/)
    await expect(readAudio('no-such.wav')).rejects.toThrow(/does not exist/)
  })

  it('survives fuzzing', () => fuzz(sound, read))
})

describe.skipIf(lacks('shared'))('the WAV samples of SciPy and Hound', () => {
  const sample = (name: string) => shared('data', 'wav-formats', name)
  const rows = () =>
    readFileSync(sample('expected.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'))

  it('are read as their table says, or refused', async () => {
    expect(rows()).toHaveLength(38)
    for (const [name, status, channels, rate, encoding, bits, frames] of rows()) {
      if (frames === '-') {
        await expect(readAudio(sample(name))).rejects.toMatchObject({ code: 'bad-audio' })
        continue
      }
      const info = await probeAudio(sample(name))
      expect(info, name).toMatchObject({
        channelCount: +channels,
        rateHz: +rate,
        encoding,
        bits: +bits,
        frames: +frames
      })
      expect(info.warnings).toHaveLength(status === 'truncated' ? 1 : 0)
    }
  })

  it.each([
    ['44100Hz-be-1ch-4bytes', '44100Hz-le-1ch-4bytes'],
    ['44100Hz-le-1ch-4bytes-rf64', '44100Hz-le-1ch-4bytes'],
    ['44100Hz-2ch-32bit-float-be', '44100Hz-2ch-32bit-float-le'],
    ['8000Hz-be-3ch-5S-24bit', '8000Hz-le-3ch-5S-24bit'],
    ...[36, 45, 53, 64].map((bits) => [`8000Hz-le-3ch-5S-${bits}bit`, '8000Hz-le-3ch-5S-24bit'])
  ])('%s sounds like %s', async (...names) => {
    const [a, b] = await Promise.all(names.map((name) => samplesIn(sample(`scipy/test-${name}.wav`))))
    expect(largestDifference(a, b)).toBeLessThan(1e-6)
  })

  it.each(['pcmwaveformat', 'waveformatextensible'])(
    '%s has its 24 bits at the bottom of four bytes',
    async (name) => {
      const { channels } = await readAudio(sample(`hound/${name}-24bit-4byte-48kHz-stereo.wav`))
      expect(channels.map((channel) => [...channel].map((value) => value * 2 ** 23))).toEqual([
        [-96, 8_388_607],
        [23_052, -8_360_672]
      ])
    }
  )
})

describe.skipIf(lacks('ffmpeg'))('beside FFmpeg', () => {
  it.each(['u8', 's32le', 'f64le', 'mulaw', 'alaw'])('pcm_%s decodes alike', async (codec) => {
    const file = temporaryFile('coded.wav', '')
    ffmpeg(
      '-i',
      temporaryFile('tone.wav', wavOf(tone(97, 0.05, 8000, 0.99), 8000)),
      '-c:a',
      `pcm_${codec}`,
      file
    )
    const expected = new Float32Array(new Uint8Array(ffmpeg('-i', file, '-f', 'f32le', '-').stdout).buffer)
    expect(largestDifference(await samplesIn(file), expected)).toBeLessThan(1e-7)
  })
})
