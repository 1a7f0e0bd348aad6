import { basename } from 'node:path'
import { damagedFile } from '../../marytts/binary'
import { FileWindow } from '../../marytts/file-window'
import { readText } from '../../text/decode'
import type { Specimen } from './describer'

const startBytes = 65536

export function openSpecimen(path: string): Specimen {
  const file = new FileWindow(path)
  try {
    if (file.size === 0) throw damagedFile(path, 'it is empty')
    const start = file.bytesAt(0, Math.min(file.size, startBytes))
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[Buffer.from(start.subarray(0, 2)).toString('hex')]
    const warnings: string[] = []
    return {
      path,
      name: basename(path).toLowerCase(),
      start,
      startText: new TextDecoder(encoding).decode(start),
      text: () => readText(path, { warn: (message) => warnings.push(message) }),
      warnings
    }
  } finally {
    file.close()
  }
}
