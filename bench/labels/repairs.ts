import { sumBy } from '../../src/common/statistics'
import { readAudio } from '../../src/main/audio/read'
import { encodeWav } from '../../src/main/audio/wav/write'
import { temporaryFile } from '../../test/support/folders'
import { type Checked, importAndCheck, type Report, reportingSpeakers, shareFigure } from './checked'

const kinds = ['a false start', 'talk before', 'talk after'] as const
const pauseSeconds = 0.4
const roomSeconds = 0.1

/** A clip, and where the aligner found its words when it stood alone. */
interface Speech {
  samples: Float32Array
  rateHz: number
  start: number
  end: number
}

/** The clip's quietest moment, over and over. */
function pauseOf({ samples, rateHz }: Speech): Float32Array {
  const length = Math.round(roomSeconds * rateHz)
  const moments = Array.from({ length: samples.length / length }, (_, at) =>
    samples.subarray(at * length, (at + 1) * length)
  )
  const powers = moments.map((moment) => sumBy(moment, (sample) => sample * sample) || Infinity)
  const room = moments[powers.indexOf(Math.min(...powers))]
  return Float32Array.from({ length: pauseSeconds * rateHz }, (_, at) => room[at % length])
}

/** The two stretches of speech with a pause between them, and the frames at which that pause begins and ends. */
function spoilt(
  kind: (typeof kinds)[number],
  own: Speech,
  other: Speech
): { samples: Float32Array; pause: [number, number] } {
  const firstHalf = (speech: Speech): Speech => ({
    ...speech,
    end: Math.round((speech.start + speech.end) / 2)
  })
  const [first, second] =
    kind === 'talk after' ? [own, other] : [firstHalf(kind === 'a false start' ? own : other), own]
  // The reading keeps a little of its own silence, so that its soft edges are whole.
  const edge = Math.round(roomSeconds * own.rateHz)
  const before = first.samples.subarray(0, first.end + (first === own ? edge : 0))
  const from = Math.max(second.start - edge, 0)
  const gap = pauseOf(own)
  const samples = new Float32Array(before.length + gap.length + second.samples.length - from)
  samples.set(before)
  samples.set(gap, before.length)
  samples.set(second.samples.subarray(from), before.length + gap.length)
  return { samples, pause: [first.end, before.length + gap.length + second.start - from] }
}

interface Trial extends Checked {
  kind: (typeof kinds)[number]
  isWhole: boolean
  isClean: boolean
}

/** Other speech by the same speaker is spliced to each clip. */
export async function reportRepairs(report: Report): Promise<void> {
  const trials: Trial[] = []
  for (const { language, clips } of reportingSpeakers(6)) {
    const alone = await importAndCheck(language, clips)
    const speech = await Promise.all(
      clips.map(async ({ path }, at): Promise<Speech> => {
        const { channels, rateHz } = await readAudio(path)
        const words = alone[at].labels?.words ?? [alone[at].take.speech!]
        return { samples: channels[0], rateHz, start: words[0].startFrame, end: words.at(-1)!.endFrame }
      })
    )
    const takes = speech.map((own, at) =>
      spoilt(kinds[at % kinds.length], own, speech[(at + 1) % speech.length])
    )
    const checked = await importAndCheck(
      language,
      takes.map(({ samples }, at) => ({
        path: temporaryFile('take.wav', encodeWav({ rateHz: speech[at].rateHz, channels: [samples] })),
        text: clips[at].text
      }))
    )
    checked.forEach((each, at) => {
      const kind = kinds[at % kinds.length]
      const [{ start, end }, [pauseStart, pauseEnd]] = [speech[at], takes[at].pause]
      const { startFrame, endFrame } = each.take.trim ?? { startFrame: 0, endFrame: Infinity }
      const first = kind === 'talk after' ? start : pauseEnd
      const isWhole = startFrame <= first && endFrame >= first + end - start
      trials.push({
        ...each,
        kind,
        isWhole,
        isClean: kind === 'talk after' ? endFrame <= pauseEnd : startFrame >= pauseStart
      })
    })
  }
  const isRepaired = ({ take, isWhole, isClean }: Trial): boolean => take.repaired && isWhole && isClean
  report(shareFigure('Reporting speakers: trimmed to the good reading', trials, isRepaired, { atLeast: 65 }))
  for (const wanted of kinds)
    report(
      shareFigure(
        `  ${wanted}`,
        trials.filter(({ kind }) => kind === wanted),
        isRepaired
      )
    )
  report(shareFigure('  flagged instead', trials, ({ take }) => take.flags.includes('misread')))
  report(
    shareFigure('  trimmed, with some of the reading lost', trials, ({ isWhole }) => !isWhole, { atMost: 1 })
  )
  report(
    shareFigure(
      '  trimmed, with some other speech kept',
      trials,
      ({ take, isClean }) => take.repaired && !isClean
    )
  )
}
