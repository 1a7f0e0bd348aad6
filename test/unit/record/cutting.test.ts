import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { lastPauseShare, readingLength, usualSecondsPerLetter } from '../../../src/common/reading-time'
import { beep, beepsHz, playBeep } from '../../../src/renderer/capture/cues'
import { cutKeyedTake, cutSpokenTake } from '../../../src/renderer/capture/cut-take'
import { InputStream, RecentAudio } from '../../../src/renderer/capture/input-stream'
import { expectationOf } from '../../../src/renderer/capture/end-of-speech'
import { atLevel, perform, realNoise, realSentences, roomNoise, syllables } from '../../support/booth'
import { lacks } from '../../support/needs'

const rateHz = 16_000
const quiet = roomNoise(rateHz * 3, -65)
const never = new AbortController().signal
const speech = (seconds: number) => syllables(seconds, rateHz)
/** A text that takes this long at the usual pace. */
const textOf = (seconds: number) => 'a'.repeat(seconds / usualSecondsPerLetter)

function planWith(stop = never, halt = never) {
  const openSink = () => ({
    heard: [] as Float32Array[],
    append([samples]: Float32Array[]) {
      this.heard.push(samples)
    }
  })
  return { preRollSeconds: 0.5, postRollSeconds: 0.5, openSink, onPhase() {}, stop, halt }
}

/** Plays the samples to a stream, as fast as `listener` can follow, and then closes the input. */
async function hear<T>(
  samples: Float32Array,
  listener: (stream: InputStream) => Promise<T>,
  rate = rateHz
): Promise<T> {
  const stream = new InputStream({ rateHz: rate, channels: 1 })
  const result = listener(stream)
  for (let frame = 0; frame < samples.length; frame += rate / 50) {
    stream.push({ channels: [samples.subarray(frame, frame + rate / 50)] })
    await new Promise(setImmediate)
  }
  stream.close()
  return result
}

function handsFree(samples: Float32Array, texts: string[], verdictSeconds = 0.1) {
  return hear(samples, async (stream) => {
    const takes = []
    for (let frame = 0; takes.length < texts.length;) {
      const cut = await cutSpokenTake(
        stream,
        planWith(),
        frame,
        expectationOf(texts[takes.length], usualSecondsPerLetter),
        1
      )
      if (!cut) break
      frame = cut.endFrame
      if (cut.isFalseStart) continue
      takes.push(cut)
      await stream.wait(verdictSeconds)
    }
    return takes
  })
}

type Span = { startFrame: number; endFrame: number }

/** For each take, the pieces that lie whole in it; a piece that it cuts counts as 'cut'. */
function contents(takes: Span[], pieces: Span[]) {
  return takes.map((take) =>
    pieces.flatMap<number | string>((piece, index) => {
      if (piece.endFrame <= take.startFrame || piece.startFrame >= take.endFrame) return []
      return piece.startFrame >= take.startFrame && piece.endFrame <= take.endFrame ? index : 'cut'
    })
  )
}

describe('hands-free', () => {
  test('waits through a pause at a comma, and through a hesitation early on', async () => {
    const { samples, spans } = perform(
      rateHz,
      [1, speech(2.5), 1.1, speech(0.5), 2, speech(1), 1.7, speech(2), 2],
      quiet
    )
    const takes = await handsFree(samples, [`${textOf(2.5)}, ${textOf(0.5)}`, textOf(3)])
    expect(contents(takes, spans)).toEqual([
      [0, 1],
      [2, 3]
    ])
  })

  test('ends about a second after a finished sentence', async () => {
    const { samples, spans } = perform(rateHz, [1, speech(3), 3], quiet)
    const [take] = await handsFree(samples, [textOf(3)])
    expect((take.endFrame - spans[0].endFrame) / rateHz).toBeCloseTo(0.9, 0)
  })

  test('takes no click, cough or starting fan for the sentence', async () => {
    const [click, cough] = [roomNoise(300, -15), roomNoise(4000, -20)]
    const { samples, spans } = perform(rateHz, [1, click, 1, cough, 9, speech(3), 3], quiet)
    roomNoise(samples.length - 6 * rateHz, -45).forEach(
      (sample, frame) => (samples[6 * rateHz + frame] += sample)
    )
    expect(contents(await handsFree(samples, [textOf(3), textOf(3)]), spans)).toEqual([[2]])
  })

  test('loses no word to a slow verdict', async () => {
    const { samples, spans } = perform(rateHz, [1, speech(2), 1.5, speech(2), 1.5, speech(2), 9], quiet)
    const takes = await handsFree(samples, [textOf(2), textOf(2), textOf(2)], 5)
    expect(contents(takes, spans)).toEqual([[0], [1], [2]])
  })

  describe.skipIf(lacks('shared'))('on real speech', () => {
    const rooms = {
      'digital silence': async () => undefined,
      'a quiet room': async () => quiet,
      'a fan 10 dB below the voice': async () => roomNoise(rateHz * 3, -36),
      'recorded noise 15 dB below the voice': () => realNoise('p226_004.wav', rateHz, -41)
    }
    const speakers = [
      ['voicebank-48k', 'clean'],
      ['ljspeech', ''],
      ['cmu-arctic', ''],
      ['thorsten-de', '']
    ]
    test.each(Object.entries(rooms))(
      'gives each sentence whole in a take of its own, in %s',
      async (_name, room) => {
        for (const [folder, prefix] of speakers) {
          const sentences = await realSentences(folder, rateHz, prefix)
          const { samples, spans } = perform(
            rateHz,
            [1, ...sentences.flatMap(({ samples }) => [atLevel(samples, -26), 2.3])],
            await room()
          )
          const takes = await handsFree(
            samples,
            sentences.map(({ text }) => text)
          )
          expect(contents(takes, spans), folder).toEqual(sentences.map((_, index) => [index]))
        }
      }
    )
  })
})

describe('a take by key', () => {
  function keyed(samples: Float32Array, startSeconds: number, stopSeconds: number) {
    return hear(samples, async (stream) => {
      const stopping = new AbortController()
      await stream.waitForFrame(stream.frames(startSeconds))
      void stream.waitForFrame(stream.frames(stopSeconds)).then(() => stopping.abort())
      return cutKeyedTake(stream, planWith(stopping.signal), stream.nowFrame)
    })
  }

  test('is the input itself, with half a second at each end', async () => {
    const { samples } = perform(rateHz, [2.5, speech(1), 2], quiet)
    const { sink, startFrame, endFrame } = await keyed(samples, 2, 4)
    expect([startFrame / rateHz, endFrame / rateHz]).toEqual([1.5, 4.5])
    expect(perform(rateHz, sink.heard).samples).toEqual(samples.slice(startFrame, endFrame))
  })

  test('ends at the press, also when the window is behind the microphone', async () => {
    const stream = new InputStream({ rateHz, channels: 1 })
    const stopping = new AbortController()
    const cutting = cutKeyedTake(stream, planWith(stopping.signal), 0)
    for (let second = 1; second <= 5; second++) {
      const frames = (second === 1 ? 1 : Math.max(4, second)) * rateHz
      stream.push({
        channels: [quiet.subarray(0, rateHz)],
        counts: { totalFrames: frames, deliveredFrames: frames }
      })
      if (second === 2) stopping.abort()
      await new Promise(setImmediate)
    }
    expect((await cutting).endFrame / rateHz).toBe(4.5)
  })

  test('cuts nothing when started late and stopped early', async () => {
    const { samples, spans } = perform(rateHz, [2, speech(4), 2], quiet)
    expect(contents([await keyed(samples, 3.4, 4.8)], spans)).toEqual([[0]])
  })

  test('is checked early only if nothing but silence follows', async () => {
    const endedAsTold = async (parts: (Float32Array | number)[]) =>
      (await keyed(perform(rateHz, parts, quiet).samples, 1, 3)).endedAsTold
    expect(await endedAsTold([1.5, speech(1), 3])).toBe(true)
    expect(await endedAsTold([1.5, speech(1.75), 3])).toBe(false)
    expect(await endedAsTold([1.5, speech(1), 0.8, speech(0.5), 3])).toBe(false)
  })

  test('keeps all that was heard when the input closes', async () => {
    const { samples } = perform(rateHz, [1, speech(1.01)], quiet)
    expect((await keyed(samples, 0.5, 9)).endFrame).toBe(samples.length)
  })

  test('begins after a beep, however late the microphone hears it', async () => {
    const tone = beep(beepsHz.start, 0.5).channels[0]
    const { samples, spans } = perform(
      48_000,
      [1.1, tone, 0.3, syllables(1, 48_000), 2],
      roomNoise(48_000, -65)
    )
    const cutAfterBeep = async (stream: InputStream) => {
      await stream.wait(1)
      await playBeep(
        stream,
        { latencySeconds: 0, play: async () => void (await stream.wait(0.14)) },
        beepsHz.start,
        never
      )
      return cutKeyedTake(stream, planWith(), stream.nowFrame, 2)
    }
    expect(contents([await hear(samples, cutAfterBeep, 48_000)], spans)).toEqual([[1]])
  })
})

describe('lost audio', () => {
  const block = 160
  const samples = speech(3)
  /**
   * Sends 300 blocks. Those in `lost` never leave the device, those in `dropped` fall out of the queue, the clock
   * jumps for nothing at `jump`, and the reader sleeps through `stalled`.
   */
  function gaps({ lost = [], dropped = [], jump = -1, stalled = [0, 0], counted = true, sound = samples }) {
    const stream = new InputStream({ rateHz, channels: 1 })
    const counts = { totalFrames: 3 * block, deliveredFrames: 3 * block }
    const queue = []
    for (let at = 0, skippedFrames = 0; at < 300; at++) {
      counts.totalFrames += block
      if (!lost.includes(at)) counts.deliveredFrames += block
      if (at === jump) skippedFrames += 2 * block
      if (lost.includes(at) || dropped.includes(at)) skippedFrames += block
      else {
        queue.push({ channels: [sound.subarray(at * block, (at + 1) * block)], skippedFrames })
        skippedFrames = 0
      }
      if ((at >= stalled[0] && at < stalled[1]) || lost.includes(at)) continue
      for (const next of queue.splice(0))
        stream.push({ ...next, counts: counted ? { ...counts } : undefined })
    }
    return stream.losses
      .between(0, Infinity)
      .map(({ frame, lostFrames }) => [frame / block, lostFrames / block])
  }
  const sound = roomNoise(samples.length, -60)

  test('is counted and placed, even where the waveform shows nothing and the window was stalled', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 30, max: 250 }),
        fc.integer({ min: 2, max: 9 }),
        fc.nat(15),
        (at, length, stall) => {
          const blocks = Array.from({ length }, (_, index) => at + index)
          const stalled = [at - stall, at + stall]
          expect(gaps({ lost: blocks, stalled, sound })).toEqual([[at, length]])
          expect(gaps({ dropped: blocks, stalled, sound })).toEqual([[at, length]])
          expect(gaps({ jump: at, stalled })).toEqual([])
        }
      ),
      { numRuns: 20 }
    )
    expect(gaps({ lost: [100], jump: 200, sound })).toEqual([[100, 1]])
  })

  test('needs a break in the waveform or a long jump where nothing counts the frames', () => {
    expect(gaps({ counted: false, jump: 13 })).toEqual([])
    expect(gaps({ counted: false, lost: [13] })).toEqual([[13, 1]])
    expect(gaps({ counted: false, lost: Array.from({ length: 12 }, (_, at) => 50 + at), sound })).toEqual([
      [50, 12]
    ])
  })
})

test('digital silence is a muted microphone after room tone or from the start, but not behind a noise gate', () => {
  const isMutedAfter = (...parts: (Float32Array | number)[]) => {
    const stream = new InputStream({ rateHz, channels: 1 })
    const { samples } = perform(rateHz, parts)
    for (let frame = 0; frame < samples.length; frame += 160)
      stream.push({ channels: [samples.subarray(frame, frame + 160)] })
    return stream.isMuted
  }
  const spokenInRoom = perform(rateHz, [1.5, speech(2), 0.2], quiet).samples
  const gated = perform(rateHz, [0.02, speech(2), 0.3], quiet).samples
  expect([isMutedAfter(4), isMutedAfter(spokenInRoom, 4), isMutedAfter(spokenInRoom, 2)]).toEqual([
    true,
    true,
    false
  ])
  expect(isMutedAfter(4, gated, 6)).toBe(false)
})

test('the recent audio is the end of whatever was pushed', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1 }), (sizes) => {
      const audio = new RecentAudio(1, 64)
      for (const size of sizes)
        audio.push([Float32Array.from({ length: size }, (_, frame) => audio.endFrame + frame)])
      const [held] = audio.read(audio.startFrame)
      expect(held).toEqual(held.map((_, frame) => audio.startFrame + frame))
      expect(held).toHaveLength(Math.min(64, audio.endFrame))
    })
  )
})

test('a text is measured by its sound, in any script', () => {
  expect(readingLength('今天天气很好。')).toBeGreaterThan(readingLength('It is fine today.'))
  expect([
    lastPauseShare('One two, six ten.'),
    lastPauseShare('No pause at 3.5 here.'),
    lastPauseShare('はい、いえ。')
  ]).toEqual([7 / 15, 0, 0.5])
})
