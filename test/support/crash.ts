import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { seededRandom } from '../../src/common/random'
import type { Call } from '../../src/main/studio/commands'
import { Studio } from '../../src/main/studio/studio'
import { oneStep, perform, projectWithPrompts, roomNoise, samplesOf, syllables } from './booth'
import { temporaryFolder } from './folders'
import { ended, startServe } from './launch'
import { connectTo } from './socket-client'

type ListedTake = { file: string; flags: string[] }

/** Every check reads every take, so a project is used for this many kills only. */
const killsInProject = 20
const texts = ['The first sentence.', 'The second sentence.', 'The third sentence.']
const rateHz = 44_100
const sliceFrames = rateHz / 20
const source = perform(rateHz, [0.3, syllables(1, rateHz), 0.3], roomNoise(rateHz, -65)).samples

/** What the server had promised when it died. */
interface Promised {
  saved: Map<string, number>
  /** The frames of the take under way that it had taken. */
  openFrames: number
  isSaving: boolean
}

export interface CrashReport {
  kills: number
  killsWhileSaving: number
  saved: number
  recovered: number
  faults: string[]
}

/** Records take after take, as fast as the server allows. `onStep` gets each step as it begins. */
async function recordUntilKilled(
  call: Call,
  promised: Promised,
  random: () => number,
  onStep: (isSaving: boolean) => void
) {
  const [speaker] = await call('speakers.list')
  for (;;) {
    const id = randomUUID()
    const frames = Math.round((0.2 + 0.8 * random()) * source.length)
    const prompt = 1 + Math.floor(random() * texts.length)
    onStep(false)
    await call('capture.begin', {
      id,
      prompt,
      speaker: speaker.id,
      device: 'Test',
      format: { rateHz, channels: 2 }
    })
    while (promised.openFrames < frames) {
      const slice = source.slice(promised.openFrames, Math.min(frames, promised.openFrames + sliceFrames))
      await call('capture.append', { id, channels: [slice, slice] })
      promised.openFrames += slice.length
    }
    promised.isSaving = true
    onStep(true)
    const { take } = await call('capture.finish', { id })
    promised.saved.set(basename(take!.file), frames)
    Object.assign(promised, { openFrames: 0, isSaving: false })
  }
}

async function killOnce(project: string, seed: number): Promise<Promised> {
  const random = seededRandom(seed)
  const promised: Promised = { saved: new Map(), openFrames: 0, isSaving: false }
  const { server, url } = await startServe(project)
  const { call } = await connectTo(url)
  // The kill comes a few milliseconds into one of the first six steps, half of which are the saving of a take.
  let stepsLeft = Math.floor(random() * 6)
  const delayMs = random() * 25
  const onStep = () => stepsLeft-- === 0 && setTimeout(() => server.kill('SIGKILL'), delayMs)
  try {
    await recordUntilKilled(call, promised, random, onStep)
  } catch (error) {
    if ((error as { code?: string }).code !== 'disconnected') throw error
  } finally {
    server.kill('SIGKILL')
    await ended(server)
  }
  return promised
}

async function holdsSource(take: ListedTake, leastFrames: number): Promise<boolean> {
  const samples = await samplesOf(take)
  const step = (frame: number) => Math.abs(samples[frame] - source[frame])
  return samples.length >= leastFrames && samples.every((_, frame) => step(frame) <= oneStep)
}

async function findFaults(project: string, promised: Promised, fresh: ListedTake[]): Promise<string[]> {
  const faults: string[] = []
  for (const [name, frames] of promised.saved) {
    const take = fresh.find(({ file }) => basename(file) === name)
    if (!take || !(await holdsSource(take, frames))) faults.push(`the saved take ${name} is lost or changed`)
  }
  const [cut, ...extra] = fresh.filter(({ file }) => !promised.saved.has(basename(file)))
  if (extra.length > 0) faults.push('the open take was stored more than once')
  if (cut ? !(await holdsSource(cut, promised.openFrames)) : promised.openFrames > 0)
    faults.push('audio of the open take is lost')
  if (cut && !promised.isSaving && !cut.flags.includes('recovered'))
    faults.push('the open take is not flagged')
  const left = existsSync(join(project, 'capturing')) ? readdirSync(join(project, 'capturing')) : []
  return left.length > 0 ? [...faults, `${left.join(', ')} were left behind`] : faults
}

/** What the next start finds. */
async function checkProject(call: Call, folder: string) {
  await call('project.open', { folder })
  const { problems, notes } = await call('check.takes')
  const takes = (await call('takes.list')).map(({ file, flags }) => ({ file: join(folder, file), flags }))
  await call('project.close')
  return { takes, complaints: [...problems.map(({ message }) => message), ...notes] }
}

/** Kills `bluethroat serve` at seeded moments of recording and saving, and after each checks the project and compares every take. */
export async function crashRepeatedly(kills: number, seed = 1): Promise<CrashReport> {
  const home = temporaryFolder()
  const studio = new Studio({ hasWindow: false, places: { settings: home, projects: home } })
  const { call } = studio.connect()
  const report: CrashReport = { kills, killsWhileSaving: 0, saved: 0, recovered: 0, faults: [] }
  let project = ''
  let known = new Set<string>()
  for (let kill = 0; kill < kills; kill++) {
    if (kill % killsInProject === 0) [project, known] = [await projectWithPrompts(texts), new Set()]
    const promised = await killOnce(project, seed * 1000 + kill)
    const { takes, complaints } = await checkProject(call, project)
    const fresh = takes.filter(({ file }) => !known.has(file))
    const faults = [...(await findFaults(project, promised, fresh)), ...complaints]
    if (takes.length - fresh.length !== known.size) faults.push('an earlier take is lost')
    known = new Set(takes.map(({ file }) => file))
    report.faults.push(...faults.map((fault) => `Kill ${kill + 1}: ${fault}`))
    report.killsWhileSaving += Number(promised.isSaving)
    report.saved += promised.saved.size
    report.recovered += fresh.filter(({ flags }) => flags.includes('recovered')).length
  }
  await studio.close()
  return report
}
