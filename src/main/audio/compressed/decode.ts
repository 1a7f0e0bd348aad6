import { UserError } from '../../../common/failure'
import type { Job } from '../../runtime/job'
import { type ByteSource, unreadable } from '../bytes'
import { checkLimits, cutShortWarning } from '../info'
import type { AudioSource } from '../source'
import { Spool } from '../spool'
import type { Codec, Stream } from './identify'
import { piecesOf } from './pieces'

interface Decoded {
  channelData: Float32Array[]
  sampleRate: number
  errors?: unknown[]
}

interface Decoder {
  decode(bytes: Uint8Array): Decoded
  flush?(): Decoded
  free(): void
}

const libraries: Record<Codec, () => Promise<{ decoder(): Promise<Decoder> }>> = {
  flac: () => import('@audio/decode-flac'),
  mp3: () => import('@audio/decode-mp3'),
  vorbis: () => import('@audio/decode-vorbis'),
  opus: () => import('@audio/decode-opus')
}

/** After a damaged frame the FLAC decoder finds no other, and gathers the rest of the file ever more slowly. */
const maxFlacFrameBytes = 2 ** 22
const samplesInMemory = 2 ** 22
/** Six hours of 48 kHz stereo, and 8 GB of temporary space. */
const maxSamples = 2 ** 31

/** The libraries print their own account of every damaged frame, which tells the user nothing. */
function quietly<T>(work: () => T): T {
  const { error, warn } = console
  console.error = console.warn = () => {}
  try {
    return work()
  } finally {
    Object.assign(console, { error, warn })
  }
}

/** Decodes the whole stream, since none of these formats can be read exactly from the middle. */
export async function decodeStream(source: ByteSource, stream: Stream, job?: Job): Promise<AudioSource> {
  const { name } = source
  const decoder = await (await libraries[stream.codec]()).decoder()
  let spools: Spool[] = []
  let rateHz = 0
  let isDamaged = false
  const close = (): void => spools.forEach((spool) => spool.close())

  const keep = ({ channelData, sampleRate, errors = [] }: Decoded): void => {
    isDamaged ||= errors.length > 0
    if (!channelData[0]?.length) return
    const channels = channelData.slice(0, stream.channelCount)
    if (rateHz === 0) {
      checkLimits(name, sampleRate, channels.length)
      rateHz = sampleRate
      spools = channels.map(() => new Spool(Math.floor(samplesInMemory / channels.length)))
    }
    if (sampleRate !== rateHz || channels.length !== spools.length) {
      throw unreadable(name, 'its format changes part of the way through', 'Split it in an audio editor.')
    }
    if (spools[0].frames * spools.length > maxSamples) {
      throw unreadable(name, 'it is too long to unpack', 'Split it in an audio editor.')
    }
    channels.forEach((samples, channel) => spools[channel].append(samples))
  }

  try {
    let idleBytes = 0
    for (const piece of piecesOf(source, stream)) {
      job?.throwIfCancelled()
      const decoded = quietly(() => decoder.decode(piece))
      keep(decoded)
      idleBytes = decoded.channelData[0]?.length ? 0 : idleBytes + piece.length
      if (stream.container === 'flac' && idleBytes > maxFlacFrameBytes) throw new Error('lost the frames')
    }
    if (decoder.flush) keep(quietly(() => decoder.flush!()))
  } catch (error) {
    isDamaged = true
    if (error instanceof UserError) {
      close()
      throw error
    }
  } finally {
    decoder.free()
  }
  if (rateHz === 0) throw unreadable(name, 'it is damaged, or ends before its audio begins')

  const { frames } = spools[0]
  const warnings = isDamaged || stream.isCutShort(frames) ? [cutShortWarning(name, frames, rateHz)] : []
  const { container, codec: encoding, bits } = stream
  const info = { container, encoding, bits, rateHz, channelCount: spools.length, frames, warnings }
  return { info, channels: spools.map((spool) => spool.signal(rateHz)), close }
}
