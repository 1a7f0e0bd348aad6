import { writeFileSync } from 'node:fs'
import type { Project } from '../../src/main/project/project'
import { addPrompts, createScript, type Prompt } from '../../src/main/script/store'
import { getSession, startSession } from '../../src/main/takes/sessions'
import { listSpeakers } from '../../src/main/takes/speakers'
import { addTake, type NewTake, newTakeFile } from '../../src/main/takes/store'
import { mixed, noise, wavOf } from './signals'

export const rateHz = 16_000

/** Syllables on a gliding pitch, between stretches of room noise. No two seeds give the same samples. */
export function utterance(seed = 1, seconds = 1, pitchHz = 140): Float32Array {
  let phase = 0
  const voice = new Float32Array(Math.round(seconds * rateHz)).map((_, frame) => {
    const time = frame / rateHz
    phase += (2 * Math.PI * pitchHz * (1 + 0.1 * Math.sin(5 * time + seed))) / rateHz
    const syllable = Math.sin(4 * Math.PI * time) ** 2 * (1 + 0.4 * Math.sin(7 * time + seed))
    return (
      0.1 * syllable * [1, 2, 3, 4].reduce((sum, harmonic) => sum + Math.sin(harmonic * phase) / harmonic, 0)
    )
  })
  return mixed(noise(seconds + 0.8, rateHz, -70, seed), rateHz, [0.4, voice])
}

export const clipped = (samples: Float32Array) =>
  samples.map((value) => Math.max(-0.08, Math.min(0.08, value)))

export const utteranceWav = (seed = 1, seconds = 1) => wavOf(utterance(seed, seconds))

/** Gives a project a script of p1, p2, … and a session of its first speaker, with a way to add takes. */
export function recordingIn(project: Project, texts = ['One.', 'Two.', 'Three.']) {
  const script = createScript(project, 'Main')
  const prompts = addPrompts(
    project,
    script.id,
    texts.map((text, index) => ({ name: `p${index + 1}`, text }))
  )
  const [speaker] = listSpeakers(project)
  const session = startSession(project, { speaker: speaker.id, device: 'Test microphone' })
  let seed = 0

  function record(prompt: Prompt, samples = utterance(++seed), details: Partial<NewTake> = {}) {
    const sitting = getSession(project, details.session ?? session.id)
    const { file, path } = newTakeFile(project, prompt.id, sitting.speaker)
    writeFileSync(path, wavOf(samples))
    return addTake(project, {
      ...details,
      prompt: prompt.id,
      session: sitting.id,
      file,
      rateHz,
      channels: 1,
      frames: samples.length
    })
  }
  return { script, prompts, speaker, session, record }
}
