import type { RawEncoding } from '../../../common/contracts/voice'
import { damagedFile } from '../../marytts/binary'
import { decodeMuLaw, decodePcm16 } from '../../marytts/samples'

function roughness(samples: Int16Array): number {
  let total = 0
  for (let at = 1; at < samples.length; at++) total += Math.abs(samples[at] - samples[at - 1])
  return total
}

export function decodeRaw(bytes: Uint8Array, encoding: RawEncoding, name: string): Int16Array {
  if (bytes.length < 2) throw damagedFile(name, 'it is empty')
  if (encoding === 'mulaw' || encoding === 'marytts-mulaw') {
    return Int16Array.from(bytes, (byte) => decodeMuLaw(byte, encoding === 'mulaw' ? 'g711' : 'marytts'))
  }
  if (encoding !== 'auto') return decodePcm16(bytes, encoding)
  const [little, big] = [decodePcm16(bytes, 'little'), decodePcm16(bytes, 'big')]
  return roughness(big) < roughness(little) ? big : little
}
