// Trains resources/aligner/acoustic-model.bin again from the tuning speakers, whom the present model labels first.
// After `npm run build`: `npx tsx scripts/train-aligner.ts`. Then raise `alignerVersion`, and run the labels benchmark.
import { writeFileSync } from 'node:fs'
import { readClips } from '../bench/labels/speech'
import { slipMaker } from '../bench/slips'
import { realSpeakers } from '../bench/speakers'
import { seededRandom } from '../src/common/random'
import {
  type AcousticModel,
  acousticModelPath,
  encodeAcousticModel
} from '../src/main/alignment/acoustic-model'
import { withMonoAudio } from '../src/main/alignment/align-file'
import { Aligner, worstSeverity } from '../src/main/alignment/aligner'
import { fitPair } from '../src/main/alignment/forced-alignment'
import { trainSpeaker } from '../src/main/alignment/speaker-training'
import { analysisHz, analysisSamples, melSpectra } from '../src/main/alignment/spectra'
import { type Signal, signalOf } from '../src/main/audio/signal'
import { espeakFrontend, type Frontend } from '../src/main/pronunciation/frontend'
import { trainAcousticModel, trainingClip, type TrainingSpeaker } from './aligner/train-acoustic-model'

interface Voice {
  frontend: Frontend
  clips: { signal: Signal; text: string }[]
}

/** The first model leaves out a third of the speakers, to be tried on. The second goes on from it with them all. */
const updates = { first: 2000, second: 4500 }
const [mostClips, triedClips] = [200, 20]
/** eSpeak speaks the demo and the tests, and has phones that the real speakers lack. */
const synthetic = {
  clips: 9,
  variants: [undefined, 'f2', 'm3', 'f3', undefined, 'f4', 'm2'],
  wordsPerMinute: [140, 185],
  hiss: 0.002
}
const olderSets = [
  ['en-US', 'ljspeech', ''],
  ['en-US', 'cmu-arctic', 'aew'],
  ['en-US', 'cmu-arctic', 'axb'],
  ['en-GB', 'voicebank-48k', 'clean'],
  ['de', 'thorsten-de', '']
]

async function realVoices(): Promise<Voice[]> {
  const voices: Voice[] = []
  for (const speaker of realSpeakers('tuning')) {
    const clips: Voice['clips'] = []
    for (const { path, text } of speaker.clips.slice(0, mostClips))
      clips.push({ text, signal: signalOf(await withMonoAudio(path, analysisSamples), analysisHz) })
    voices.push({ frontend: await espeakFrontend(speaker.language), clips })
  }
  for (const [language, folder, part] of olderSets) {
    const clips = (await readClips(folder, part)).map(({ samples, rateHz, text }) => ({
      text,
      signal: signalOf(samples, rateHz)
    }))
    voices.push({ frontend: await espeakFrontend(language), clips })
  }
  return voices
}

function syntheticVoice({ frontend, clips }: Voice, random: () => number): Voice {
  const [slowest, fastest] = synthetic.wordsPerMinute
  const say = (text: string): Signal => {
    const { samples, rateHz } = frontend.espeak!.synthesize(frontend.spokenText(text), {
      variant: synthetic.variants[Math.floor(random() * synthetic.variants.length)],
      wordsPerMinute: Math.round(slowest + random() * (fastest - slowest))
    })
    const lead = rateHz >> 2
    const inRoom = (_: unknown, frame: number): number =>
      (samples[frame - lead] ?? 0) + synthetic.hiss * (random() - 0.5)
    return signalOf(Float32Array.from({ length: samples.length + 2 * lead }, inRoom), rateHz)
  }
  return { frontend, clips: clips.slice(0, synthetic.clips).map(({ text }) => ({ text, signal: say(text) })) }
}

function labelled({ frontend, clips }: Voice, isSynthetic: boolean): TrainingSpeaker {
  const aligner = new Aligner(frontend)
  return {
    isSynthetic,
    language: aligner.acoustics.language,
    clips: clips.map(({ signal, text }) =>
      trainingClip(
        fitPair(aligner.acoustics, aligner.pair(signal, text)),
        melSpectra(analysisSamples(signal))
      )
    )
  }
}

/** The limits in `doubts.ts` are set by these figures: speakers that a model was trained on fit it too well. */
function tryOn(voices: Voice[], model: AcousticModel): void {
  const [right, wrong]: number[][] = [[], []]
  for (const { frontend, clips: all } of voices) {
    const aligner = new Aligner(frontend, model)
    const clips = all.slice(0, triedClips)
    const slipsOf = slipMaker({ language: frontend.tag, clips })
    const severities = (textOf: (text: string, at: number) => string): number[] =>
      trainSpeaker(
        aligner,
        clips.map(({ signal, text }, at) => aligner.pair(signal, textOf(text, at)))
      ).alignments.map(worstSeverity)
    right.push(...severities((text) => text))
    wrong.push(...severities((text, at) => slipsOf(text).at(-(at % 3))?.text ?? text))
  }
  for (const limit of [0.65, 0.8, 1, 1.25, 1.7]) {
    const above = (severities: number[]): string =>
      `${severities.filter((severity) => severity > limit).length} of ${severities.length}`
    console.log(`Severity above ${limit}: right takes ${above(right)}, slips ${above(wrong)}`)
  }
}

async function main(): Promise<void> {
  const voices = await realVoices()
  const random = seededRandom(1)
  const real = voices.map((voice) => labelled(voice, false))
  const espeak = voices.map((voice) => labelled(syntheticVoice(voice, random), true))
  const isLeftOut = (_: unknown, at: number): boolean => at % 3 === 2
  const first = trainAcousticModel(
    [...real.filter((_, at) => !isLeftOut(_, at)), ...espeak],
    updates.first,
    console.log
  )
  tryOn(voices.filter(isLeftOut), first)
  const second = trainAcousticModel([...real, ...espeak], updates.second, console.log, first)
  writeFileSync(acousticModelPath, encodeAcousticModel(second))
}

void main()
