import { join } from 'node:path'
import { formatShare } from '../../src/common/format'
import { seededRandom } from '../../src/common/random'
import { Aligner } from '../../src/main/alignment/aligner'
import { trainSpeaker } from '../../src/main/alignment/speaker-training'
import { signalOf } from '../../src/main/audio/signal'
import { unwatchedJob } from '../../src/main/runtime/job'
import { type Chooser, speak } from '../../src/main/voice/speak/speak'
import { loadVoice, type Voice } from '../../src/main/voice/speak/voice'
import { temporaryFolder } from '../../test/support/folders'
import type { Figure } from '../figures'
import type { Clip } from '../labels/speech'
import { spectralDistance } from './distance'
import { projectWith, runOrThrow } from './projects'

const folds = 4

/** The baseline: for each phone, any whole unit of that phone. */
function randomUnits({ inventory }: Voice): Chooser {
  const random = seededRandom(1)
  return ({ wanted }) =>
    wanted.flatMap(({ phone }) => {
      const units = inventory.unitsOf(phone)
      const unit = units[Math.floor(random() * units.length)]
      return [2 * unit, 2 * unit + 1]
    })
}

/** The control: a text whose middle three words are from another. */
function withOtherWords(text: string, other: string): string {
  const words = text.split(' ')
  words.splice(Math.max(0, (words.length >> 1) - 1), 3, ...other.split(' ').slice(1, 4))
  return words.join(' ')
}

const mean = (values: (number | boolean)[]): number =>
  values.reduce<number>((sum, value) => sum + Number(value), 0) / values.length

/** Each quarter of the clips is spoken by a voice, and judged by phone models, made from the other three. */
export async function measureQuality(clips: Clip[], report: (figure: Figure) => void): Promise<void> {
  const own: boolean[] = []
  const rows: Record<string, number | boolean>[] = []
  for (let fold = 0; fold < folds; fold++) {
    const training = clips.filter((_, index) => index % folds !== fold)
    const folder = join(temporaryFolder(), 'voice')
    runOrThrow('voice', 'build', projectWith(training), folder)
    const voice = await loadVoice(folder)
    const aligner = new Aligner(voice.frontend)
    const { model } = trainSpeaker(
      aligner,
      training.map(({ samples, rateHz, text }) => aligner.pair(signalOf(samples, rateHz), text))
    )
    const isAccepted = (samples: Float32Array, text: string): boolean =>
      aligner
        .align(aligner.pair(signalOf(samples, voice.rateHz), text), model)
        .doubts.every(({ severity }) => severity <= 1)

    training.forEach(({ text }, index) => {
      const { stretches } = speak(voice, text, unwatchedJob()).speech
      own.push(stretches.length === 1 && stretches[0].source === `c${index}`)
    })
    const baseline = randomUnits(voice)
    const heldOut = clips.filter((clip) => !training.includes(clip))
    for (const [index, { samples: real, text }] of heldOut.entries()) {
      const [chosen, random] = [undefined, baseline].map(
        (choose) => speak(voice, text, unwatchedJob(), choose).samples
      )
      rows.push({
        accepted: isAccepted(chosen, text),
        randomAccepted: isAccepted(random, text),
        realAccepted: isAccepted(real, text),
        wrongAccepted: isAccepted(chosen, withOtherWords(text, heldOut.at(index - 1)!.text)),
        distance: spectralDistance(chosen, real, voice.rateHz),
        randomDistance: spectralDistance(random, real, voice.rateHz)
      })
    }
  }
  const meanOf = (field: string): number => mean(rows.map((row) => row[field]))
  report({
    name: 'Recorded sentences spoken wholly from their own take',
    value: 100 * mean(own),
    unit: '%',
    atLeast: 95,
    note: `${own.length} trials`
  })
  report({
    name: 'Held-out sentences that the misread check accepts',
    value: 100 * meanOf('accepted'),
    unit: '%',
    atLeast: 51,
    note: `${rows.length} sentences; random units ${formatShare(meanOf('randomAccepted'))}, the real recordings ${formatShare(meanOf('realAccepted'))}`
  })
  report({
    name: 'The same speech accepted for a text with three other words',
    value: 100 * meanOf('wrongAccepted'),
    unit: '%',
    note: 'a control'
  })
  report({
    name: 'Spectral distance from the real recordings',
    value: meanOf('distance'),
    unit: 'dB',
    atMost: Number(meanOf('randomDistance').toFixed(2)),
    note: 'the limit is that of random units of the right phones'
  })
}
