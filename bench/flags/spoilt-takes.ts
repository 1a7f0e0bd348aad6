import type { Flag } from '../../src/common/contracts/flags'
import { seededRandom, shuffled } from '../../src/common/random'
import { median } from '../../src/common/statistics'
import { findSpeech } from '../../src/main/audio/trim'
import { judgeAudio } from '../../src/main/checks/sound/verdict'
import { roomNoise } from '../../test/support/booth'
import { type Clip, faults, gated, stored } from '../../test/support/faults'
import { mixed, scaledBy } from '../../test/support/signals'
import type { Figure } from '../figures'
import type { RealSpeaker } from '../speakers'
import {
  asTelephone,
  byWayOf,
  excerptOf,
  readSound,
  reportingSounds,
  type Spoil,
  withPause,
  withSound,
  withVoice
} from './events'
import { byGroup, percentOf } from './shares'

type Spoken = Clip & { speaker: string; language: string }

const clipsEach = 5

async function someClips(speakers: RealSpeaker[]): Promise<Spoken[]> {
  const chosen = speakers.flatMap(({ name: speaker, language, clips }) =>
    shuffled(clips, seededRandom(1))
      .slice(0, clipsEach)
      .map(async ({ path, text }) => ({ ...(await readSound(path)), path, text, speaker, language }))
  )
  return (await Promise.all(chosen)).filter(({ samples, rateHz }) => findSpeech(samples, rateHz))
}

/** Spoils a few takes of each speaker in every way, and judges them by their sound alone. */
export async function* spoiltTakes(speakers: RealSpeaker[], seed: number): AsyncGenerator<Figure> {
  const random = seededRandom(seed)
  const [clips, sounds] = [await someClips(speakers), await reportingSounds()]
  const othersOf = (clip: Clip): Clip[] => clips.filter(({ speaker }) => speaker !== (clip as Spoken).speaker)

  function share(name: string, flag: Flag, ways: Spoil[], bounds: Partial<Figure> = {}): Figure {
    const outcomes = clips.map((clip, index) => {
      const { samples, rateHz } = ways[index % ways.length](clip, random)
      const { findings } = judgeAudio({ channels: [stored(samples)], rateHz }, { text: clip.text })
      return { language: clip.language, isFlagged: findings.some((finding) => finding.flag === flag) }
    })
    const isFlagged = (outcome: (typeof outcomes)[number]): boolean => outcome.isFlagged
    const note = byGroup(outcomes, ({ language }) => language, isFlagged)
    return {
      name: `${name}: ${flag}, of ${clips.length}`,
      value: percentOf(outcomes, isFlagged),
      unit: '%',
      note,
      ...bounds
    }
  }
  const atOwnRate =
    (spoil: (clip: Clip, random: () => number) => Float32Array): Spoil =>
    (clip) => ({ samples: spoil(clip, random), rateHz: clip.rateHz })

  yield share('A knock or a slam', 'disturbed', [withSound(sounds.knocks)], { atLeast: 90 })
  yield share('A ring', 'disturbed', [withSound(sounds.rings)], { atLeast: 90 })
  yield share('A cough or a sneeze', 'disturbed', [withSound(sounds.coughs)])
  yield share('A second voice 6 dB down', 'disturbed', [withVoice(othersOf)], { atLeast: 60 })
  yield share('The same for 1 s', 'disturbed', [withVoice(othersOf, 1)])
  yield share('1.5 to 2.5 s of silence', 'pause', [withPause], { atLeast: 90 })
  yield share('A narrow band', 'muffled', [byWayOf(8000), byWayOf(16_000), asTelephone], { atLeast: 90 })
  yield share('Behind a noise gate', 'dropout', [atOwnRate(gated)], { atMost: 3 })
  for (const flag of ['clipped', 'noisy', 'hum', 'cut-off', 'dropout'] as const)
    yield share('Made in process', flag, Object.values(faults[flag]).map(atOwnRate))

  const alone = [...sounds.coughs, ...sounds.knocks].map((sound) => {
    const take = mixed(roomNoise(3 * 48_000, -60), 48_000, [0.7, scaledBy(excerptOf(sound, 48_000), -6)])
    const { findings } = judgeAudio(
      { channels: [take], rateHz: 48_000 },
      { text: 'The birch canoe slid on the smooth planks.' }
    )
    return { name: sound.name, isSilent: findings.some(({ flag }) => flag === 'silent') }
  })
  yield {
    name: `A lone cough or slam: silent, of ${alone.length}`,
    value: percentOf(alone, ({ isSilent }) => isSilent),
    unit: '%',
    note: alone.flatMap(({ name, isSilent }) => (isSilent ? [] : name)).join(', ')
  }
  const times = clips.map(({ samples, rateHz }) => {
    const before = process.cpuUsage()
    judgeAudio({ channels: [samples], rateHz })
    return process.cpuUsage(before).user / 1000
  })
  yield { name: 'Processor time for a take’s sound, the median', value: median(times), unit: 'ms' }
}
