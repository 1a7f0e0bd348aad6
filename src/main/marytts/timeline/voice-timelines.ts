import { encodePcm16 } from '../samples'
import type { Timeline } from './reader'
import { type Datagram, writeTimeline } from './writer'

/** `marks` are the pitchmarks as sample positions. Audio after the last one is dropped. */
export interface MarkedAudio {
  samples: Int16Array
  marks: ArrayLike<number>
}

export interface Utterance {
  name: string
  /** In samples. */
  duration: number
}

/** `timeline_waveforms.mry`: a datagram of big-endian samples for each pitch period. */
export function writeWaveformTimeline(path: string, rateHz: number, utterances: Iterable<MarkedAudio>): void {
  function* periods(): Generator<Datagram> {
    for (const { samples, marks } of utterances) {
      // Marks may lie a little beyond the audio, where there is silence.
      const padded = new Int16Array(marks.length > 0 ? marks[marks.length - 1] : 0)
      padded.set(samples.subarray(0, padded.length))
      const bytes = encodePcm16(padded, 'big')
      for (let mark = 0, start = 0; mark < marks.length; start = marks[mark++]) {
        yield { duration: marks[mark] - start, payload: bytes.subarray(2 * start, 2 * marks[mark]) }
      }
    }
  }
  writeTimeline(path, { rateHz, indexIntervalS: 0.1 }, periods())
}

/** `timeline_basenames.mry`: a datagram with the name of each utterance. */
export function writeBasenameTimeline(path: string, rateHz: number, utterances: Utterance[]): void {
  const datagrams = utterances.map(({ name, duration }) => ({ duration, payload: Buffer.from(name) }))
  writeTimeline(path, { rateHz, indexIntervalS: 2 }, datagrams)
}

export function readBasenames(timeline: Timeline): Utterance[] {
  return Array.from(timeline.datagrams(), ({ duration, payload }) => ({
    name: Buffer.from(payload).toString(),
    duration
  }))
}
