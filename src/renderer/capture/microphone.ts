import type { Device } from '../../common/contracts/booth'
import { UserError } from '../../common/failure'
import { readBlocks, type TimedBlock } from './track-reader'
import { findDevice, findRates, listDevices, processingOf, requestTrack } from './devices'
import { InputStream } from './input-stream'

export interface Microphone {
  stream: InputStream
  label: string
  /** The chosen device is not plugged in, and this is the system's default. */
  isStandIn: boolean
  /** What the browser or the system does to the sound in spite of being asked not to. */
  processing: string[]
  /** Settles when the input has ended, by `close` or because the device went away or changed its format. */
  ended: Promise<void>
  findRates(): Promise<number[]>
  close(): void
}

const firstBlockWithinMs = 8000

async function openTrack(device: Device | null, rateHz?: number): Promise<[MediaStreamTrack, boolean]> {
  let found = findDevice(await listDevices('audioinput'), device)
  if (found) return [await requestTrack(found.id, rateHz), false]
  const standIn = await requestTrack(undefined, rateHz)
  // A browser names its devices only after one of them has been opened.
  found = findDevice(await listDevices('audioinput'), device)
  if (!found) return [standIn, device !== null]
  standIn.stop()
  return [await requestTrack(found.id, rateHz), false]
}

async function feed(stream: InputStream, first: TimedBlock, rest: AsyncGenerator<TimedBlock>): Promise<void> {
  stream.push(first)
  for await (const block of rest) {
    if (block.rateHz !== stream.format.rateHz || block.channels.length !== stream.format.channels) return
    stream.push(block)
  }
}

/** Opens the input and keeps it open, since opening it again causes delays and jumps in level. */
export async function openMicrophone(device: Device | null, rateHz: number | null): Promise<Microphone> {
  const [track, isStandIn] = await openTrack(device, rateHz ?? undefined)
  const ending = new AbortController()
  const close = (): void => {
    track.stop()
    ending.abort()
  }
  track.addEventListener('ended', close)
  const blocks = readBlocks(track, ending.signal)
  const timer = setTimeout(close, firstBlockWithinMs)
  const first = await blocks.next().finally(() => clearTimeout(timer))
  if (first.done) {
    close()
    throw new UserError(
      'microphone-silent',
      'The microphone sends no audio. Plug it in again, or choose another one.'
    )
  }
  const stream = new InputStream({ rateHz: first.value.rateHz, channels: first.value.channels.length })
  return {
    stream,
    label: track.label || 'Microphone',
    isStandIn,
    processing: processingOf(track),
    ended: feed(stream, first.value, blocks).finally(() => {
      close()
      stream.close()
    }),
    findRates: () => findRates(track, stream.format.rateHz),
    close
  }
}
