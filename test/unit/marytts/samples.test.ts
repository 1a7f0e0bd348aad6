import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BinaryReader, BinaryWriter } from '../../../src/main/marytts/binary'
import { decodeEstTrack, encodeEstTrack } from '../../../src/main/marytts/est-track'
import { floatHex } from '../../../src/main/marytts/float-text'
import {
  decodeMuLaw,
  decodePcm16,
  encodeMuLaw,
  encodePcm16,
  quantise,
  unquantise
} from '../../../src/main/marytts/samples'
import { temporaryFile } from '../../support/folders'
import { lacks, shared } from '../../support/needs'

const allBytes = Array.from({ length: 256 }, (_, byte) => byte)

describe.skipIf(lacks('shared'))("MaryTTS's answers", () => {
  const bytes = (name: string) => readFileSync(shared('marytts/dsp', name))
  const expected = () => JSON.parse(bytes('general.json').toString())

  test('μ-law for every sample and byte, but −32768 is loud and not silent', () => {
    const encoded = Buffer.from(
      Array.from({ length: 65536 }, (_, index) => encodeMuLaw(index - 32768, 'marytts'))
    )
    expect(encoded.subarray(1).equals(bytes('shortToUlaw.bin').subarray(1))).toBe(true)
    expect(encoded[0]).toBe(encoded[1])
    expect(allBytes.map((byte) => decodeMuLaw(byte - 128, 'marytts'))).toEqual([
      ...decodePcm16(bytes('ulawToShort.bin'), 'little')
    ])
    for (const { sample, ulaw, back } of expected().ulaw.slice(1)) {
      expect([encodeMuLaw(sample, 'marytts'), decodeMuLaw(ulaw, 'marytts')]).toEqual([ulaw & 0xff, back])
    }
  })

  test('quantising, with the minimum added back where MaryTTS subtracts it', () => {
    for (const answer of expected().quantize) {
      expect(quantise(answer.f, answer.fMin, answer.fRange)).toBe(answer.quantize)
      expect(unquantise(answer.quantize, -answer.fMin, answer.fRange)).toBe(
        Math.fround(answer.unQuantizeOfThat)
      )
    }
    for (const { s, fMin, fRange, unQuantize } of expected().unQuantize) {
      expect(unquantise(s, -fMin, fRange)).toBe(Math.fround(unQuantize))
    }
    expect(unquantise(quantise(12, 10, 5), 10, 5)).toBeCloseTo(12, 3)
  })

  test('bit patterns, words and both byte orders', () => {
    const answers = expected()
    for (const { f, hex } of answers.hex) expect(floatHex(Number(f))).toBe(hex)
    const words = new BinaryReader(Buffer.from(answers.readWord.input), 'words')
    expect([words.word(), words.word()]).toEqual(answers.readWord.results.slice(0, 2))
    expect(() => words.word()).toThrow('cut short')
    expect(new BinaryReader(Uint8Array.of(0xe9), 'byte').char().charCodeAt(0)).toBe(
      answers['readChar of byte 0xE9 as code unit']
    )
    for (const order of ['big', 'little'] as const) {
      const hex =
        answers['writeInt(0x01020304)'][`${order}Endian`] + answers['writeFloat(0.1)'][`${order}Endian`]
      expect(Buffer.from(new BinaryWriter(order).i32(0x01020304).f32(0.1).toBytes()).toString('hex')).toBe(
        hex
      )
      const reader = new BinaryReader(Buffer.from(hex, 'hex'), 'numbers', order)
      expect([reader.i32(), reader.f32()]).toEqual([0x01020304, Math.fround(0.1)])
    }
  })
})

test.skipIf(lacks('sox'))('G.711 decodes as SoX does, and encodes its own levels exactly', () => {
  const levels = execFileSync('sox', ['-t', 'ul', '-r', '8000', '-c', '1', '-', '-t', 's16', '-L', '-'], {
    input: Buffer.from(allBytes)
  })
  const decoded = allBytes.map((byte) => decodeMuLaw(byte, 'g711'))
  expect(decoded).toEqual([...decodePcm16(levels, 'little')])
  expect(decoded.map((sample) => decodeMuLaw(encodeMuLaw(sample, 'g711'), 'g711'))).toEqual(decoded)
})

test('16-bit samples survive either byte order', () => {
  expect([...encodePcm16(Int16Array.of(0x0102), 'big')]).toEqual([1, 2])
  fc.assert(
    fc.property(fc.int16Array(), fc.constantFrom('big', 'little'), (samples, order) => {
      expect(decodePcm16(encodePcm16(samples, order), order)).toEqual(samples)
    })
  )
})

describe('EST tracks', () => {
  const pitchmarks = { timesS: Float32Array.of(0.0125, 0.5, 1.75), channels: [] }
  const contour = { ...pitchmarks, channels: [Float32Array.of(120, 0, 95.5), Float32Array.of(-1, 2, 3)] }
  const forms = [undefined, 'big', 'little'] as const

  test.each(forms)('read back in the form %s', (form) => {
    for (const track of [pitchmarks, contour])
      expect(decodeEstTrack(encodeEstTrack(track, form), 'track')).toEqual(track)
  })

  test.skipIf(lacks('ch_track')).each(forms)('pass through ch_track from the form %s', (form) => {
    for (const track of [pitchmarks, contour]) {
      for (const type of ['est', 'est_binary']) {
        const converted = execFileSync('ch_track', [
          temporaryFile('a.pm', encodeEstTrack(track, form)),
          '-otype',
          type
        ])
        expect(decodeEstTrack(converted, 'converted')).toEqual(track)
      }
    }
  })

  test('with falling times or missing frames are refused', () => {
    const text = Buffer.from(encodeEstTrack(pitchmarks)).toString()
    expect(() => decodeEstTrack(Buffer.from(text.replace('1.75', '0.25')), 'a.pm')).toThrow('frame 3')
    expect(() => decodeEstTrack(Buffer.from(text.replace('NumFrames 3', 'NumFrames 4')), 'a.pm')).toThrow(
      'cut short'
    )
  })
})
