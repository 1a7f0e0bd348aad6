import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { resample } from '../src/main/audio/resample'
import { createProject } from '../src/main/project/create'
import { openProject } from '../src/main/project/open'
import { checkTake, warmUpChecks } from '../src/main/checks/check'
import { checksVersion } from '../src/main/checks/sound/limits'
import { countTakes } from '../src/main/takes/listing'
import { addTake, newTakeFile } from '../src/main/takes/store'
import { type Clip, isClean, realSpeech } from '../test/support/faults'
import { temporaryFolder } from '../test/support/folders'
import { findElectron, launchApp } from '../test/support/launch'
import { lacks } from '../test/support/needs'
import { wavOf } from '../test/support/signals'
import { recordingIn } from '../test/support/takes'
import { type Bench, medianSecondsOf, secondsOf } from './figures'
import { largeProject } from './large-project'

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
  await warmUpChecks(project, { words: false })
  const checkAnew = (): Promise<unknown> => {
    project.db.exec('UPDATE takes SET checks_version = 0')
    return checkTake(project, id, { words: false })
  }
  const first = await secondsOf(checkAnew)
  const seconds = await medianSecondsOf(21, checkAnew)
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

async function openReview(report: Report): Promise<void> {
  const host = findElectron() ? 'electron' : 'chromium'
  const folder = await largeProject()
  const project = openProject(folder)
  const counting = await medianSecondsOf(9, () => countTakes(project, checksVersion))
  report({ name: 'The rail’s counts of 20,000 takes', value: counting * 1000, unit: 'ms' })
  await project.close()

  const app = await launchApp(host, { project: folder, route: '#/corpus' })
  const { page } = app
  const option = (text: string): Promise<void> =>
    page.getByRole('option').filter({ hasText: text }).first().waitFor()
  try {
    await page.getByText('20,000 takes').waitFor()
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
