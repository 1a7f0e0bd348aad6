import type { BinaryReader, BinaryWriter } from './binary'

const magic = 0x4d415259
const version = 40
export const headerBytes = 12

/** What follows the header that starts every `.mry` and `.lts` file. */
const fileTypes = {
  tree: 100,
  'directed graph': 110,
  units: 200,
  'listener units': 225,
  'unit features': 300,
  'half-phone features': 301,
  'listener features': 325,
  'join features': 400,
  's-costs': 445,
  'precomputed join costs': 450,
  timeline: 500
} as const

export type MaryFileType = keyof typeof fileTypes

export function hasMaryHeader(start: Uint8Array): boolean {
  return start.length >= 4 && Buffer.from(start.subarray(0, 4)).readInt32BE() === magic
}

/** Reads the header. With `expected` types, any other is refused. */
export function readHeader(reader: BinaryReader, ...expected: MaryFileType[]): MaryFileType {
  if (reader.remaining === 0) reader.fail('it is empty')
  if (reader.remaining < 4 || reader.i32() !== magic) reader.fail('it is not a MaryTTS file')
  const foundVersion = reader.i32()
  const code = reader.i32()
  const type = (Object.keys(fileTypes) as MaryFileType[]).find((name) => fileTypes[name] === code)
  if (!type) reader.fail(`its type, ${code}, is none that MaryTTS writes`)
  if (expected.length > 0 && !expected.includes(type)) {
    reader.fail(`it is a MaryTTS file of type "${type}", where "${expected[0]}" is needed`)
  }
  // MaryTTS checks the version of trees alone, so files of other types may carry any.
  if (type === 'tree' && foundVersion !== version) {
    reader.fail(`its format version is ${foundVersion}, where ${version} is needed`)
  }
  return type
}

export function writeHeader(writer: BinaryWriter, type: MaryFileType): BinaryWriter {
  return writer.i32(magic).i32(version).i32(fileTypes[type])
}
