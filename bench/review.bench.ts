import { execFileSync } from 'node:child_process'
import { linkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { TakeId } from '../src/common/ids'
import { resample } from '../src/main/audio/resample'
import { createProject } from '../src/main/project/create'
import { inTransaction } from '../src/main/project/database'
import { checkTake, storeInspection, warmUpChecks } from '../src/main/takes/checks/check-take'
import { inspectFile } from '../src/main/takes/checks/inspect-file'
import { countTakes } from '../src/main/takes/review'
import { addTake, addTakes, newTakeFile } from '../src/main/takes/store'
import { type Clip, isClean, realSpeech } from '../test/support/faults'
import { temporaryFile, temporaryFolder } from '../test/support/folders'
import { findElectron, launchApp } from '../test/support/launch'
import { lacks } from '../test/support/needs'
import { wavOf } from '../test/support/signals'
import { clipped, recordingIn, utterance } from '../test/support/takes'
import { type Bench, medianSecondsOf, secondsOf } from './figures'

type Report = Parameters<Bench>[0]

async function checkSpeed(report: Report, clips: Clip[]): Promise<void> {
  const project = createProject(join(temporaryFolder(), 'project'), { language: 'en-US' })
  const longest = clips.reduce((a, b) => (a.samples.length / a.rateHz > b.samples.length / b.rateHz ? a : b))
  const samples = new Float32Array(480_000)
  samples.set(resample(longest.samples, longest.rateHz, 48_000).subarray(0, samples.length))
  const { prompts, speaker, session } = recordingIn(project, [longest.text])
  const { file, path } = newTakeFile(project, prompts[0].id, speaker.id)
  writeFileSync(path, wavOf(samples, 48_000, 24))
  const { id } = addTake(project, {
    prompt: prompts[0].id,
    session: session.id,
    file,
    rateHz: 48_000,
    channels: 1,
    frames: samples.length
  })
  await warmUpChecks(project)
  const first = await secondsOf(() => checkTake(project, id))
  const seconds = await medianSecondsOf(21, () => checkTake(project, id))
  const peer = await medianSecondsOf(5, () =>
    execFileSync('ffmpeg', ['-v', 'error', '-i', path, '-af', 'astats,ebur128', '-f', 'null', '-'])
  )
  const note = `the first: ${(first * 1000).toFixed(0)} ms; ${(seconds / peer).toFixed(2)} × the time of ffmpeg's astats and ebur128`
  report({
    name: 'Checking a 10 s take at 48 kHz, verdict stored',
    value: seconds * 1000,
    unit: 'ms',
    atMost: 60,
    note
  })
  await project.close()
}

/** Four takes of each of 5,000 prompts, one in seven of them flagged. Their files are links to two. */
async function largeProject(report: Report): Promise<string> {
  const project = createProject(join(temporaryFolder(), 'project'), { language: 'en-US' })
  const texts = Array.from(
    { length: 5000 },
    (_, index) => `This is sentence number ${index}, of a usual length for a script.`
  )
  const { prompts, speaker, session } = recordingIn(project, texts)
  const originals = [utterance(1, 4), clipped(utterance(2, 4))].map((samples) =>
    temporaryFile('take.wav', wavOf(samples))
  )
  const inspections = await Promise.all(originals.map((path) => inspectFile({ path, synthetic: false })))
  const kindOf = (index: number): number => Number(index % 7 === 0)
  const takes = Array.from({ length: 20_000 }, (_, index) => {
    const prompt = prompts[index >> 2].id
    const { file, path } = newTakeFile(project, prompt, speaker.id)
    linkSync(originals[kindOf(index)], path)
    return { ...inspections[0], prompt, session: session.id, file }
  })
  inTransaction(project.db, () =>
    addTakes(project, takes).forEach((id: TakeId, index) =>
      storeInspection(project, id, inspections[kindOf(index)])
    )
  )
  report({
    name: 'The rail’s counts of 20,000 takes',
    value: 1000 * (await medianSecondsOf(9, () => countTakes(project))),
    unit: 'ms'
  })
  await project.close()
  return project.folder
}

async function openReview(report: Report): Promise<void> {
  const host = findElectron() ? 'electron' : 'chromium'
  const app = await launchApp(host, { project: await largeProject(report), route: '#/corpus' })
  const { page } = app
  const option = (text: string): Promise<void> =>
    page.getByRole('option').filter({ hasText: text }).first().waitFor()
  try {
    await page.getByText('to look at').waitFor()
    const opening = await secondsOf(async () => {
      await page.evaluate(() => (location.hash = '#/review'))
      await option('sentence number')
    })
    report({
      name: 'Review opens 20,000 takes, to the first rows',
      value: opening * 1000,
      unit: 'ms',
      atMost: 1000,
      note: host
    })
    const searching = await secondsOf(async () => {
      await page.getByRole('searchbox').fill('number 4321,')
      await option('number 4321,')
    })
    report({ name: 'Searching them', value: searching * 1000, unit: 'ms' })
  } finally {
    await app.close()
  }
}

export const run: Bench = async (report) => {
  if (!lacks('shared', 'ffmpeg')) await checkSpeed(report, (await realSpeech()).filter(isClean))
  await openReview(report)
}
