import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import type { BoothSettings } from '../src/common/contracts/booth'
import type { DesktopBridge } from '../src/common/contracts/desktop-bridge'
import { unwrap } from '../src/common/failure'
import { median } from '../src/common/statistics'
import type { Call } from '../src/main/studio/commands'
import {
  atLevel,
  locate,
  microphoneFile,
  microphoneRateHz as rateHz,
  perform,
  projectWithPrompts,
  realSentences,
  roomNoise,
  samplesOf,
  takesOf
} from '../test/support/booth'
import { heardSeconds, microphoneIsOpen, phase } from '../test/support/booth-page'
import { bluethroatJson } from '../test/support/cli'
import { type App, findElectron, launchApp } from '../test/support/launch'
import { shared } from '../test/support/needs'
import { connectTo } from '../test/support/socket-client'
import type { Bench } from './figures'

type Report = Parameters<Bench>[0]

const host = findElectron() ? 'electron' : 'chromium'
const postRollMs = 500

function meterShows(isLoud: boolean): boolean {
  return Number(document.querySelector('[role=meter]')!.ariaValueNow) > -30 === isLoud
}

async function commandsOf({ page }: App): Promise<Call> {
  if (host === 'chromium') return (await connectTo(page.url())).call
  const send = (name: string, input: unknown): ReturnType<DesktopBridge['send']> =>
    page.evaluate(
      ([name, input]) => (window as unknown as { bluethroat: DesktopBridge }).bluethroat.send(name, input),
      [name, input] as const
    )
  return (async (name: string, input?: unknown) => unwrap(await send(name, input))) as Call
}

async function inBooth(
  project: string,
  microphone: string,
  settings: Partial<BoothSettings>,
  work: (app: App, call: Call) => Promise<void>
): Promise<void> {
  const app = await launchApp(host, { project, microphone, loopMicrophone: true })
  try {
    const call = await commandsOf(app)
    await call('view.write', { key: 'record.settings', value: settings })
    await app.page.reload()
    await app.page.locator('main').waitFor()
    await app.page.evaluate("location.hash = '#/record'")
    await microphoneIsOpen(app.page)
    await work(app, call)
  } finally {
    await app.close()
  }
}

interface Stop {
  /** Until the frame that shows a verdict. */
  shownMs: number
  /** Until the check of the whole take has come back. */
  confirmedMs: number
  hasChanged: boolean
}

/** Presses Space in the page, and times what follows. */
function stopTake(page: Page): Promise<Stop> {
  return page.evaluate(`(async () => {
    const until = (test) => new Promise((resolve) => {
      const observer = new MutationObserver(() => test() && resolve(observer.disconnect()))
      observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ['data-phase'] })
    })
    const verdict = () => document.querySelector('[aria-label=Verdict] strong')?.textContent
    const pressedAt = performance.now()
    const since = () => performance.now() - pressedAt - ${postRollMs}
    const shown = until(verdict).then(async () => {
      const text = verdict()
      await new Promise(requestAnimationFrame)
      return { text, ms: since() }
    })
    dispatchEvent(new KeyboardEvent('keydown', { key: ' ', code: 'Space' }))
    await until(() => document.querySelector('[data-phase=idle]'))
    const [confirmedMs, confirmed] = [since(), verdict()]
    const { text, ms } = await shown
    return { shownMs: ms, confirmedMs, hasChanged: text !== confirmed }
  })()`)
}

async function measureVerdict(report: Report): Promise<void> {
  const { text, samples } = (await realSentences('voicebank-48k', rateHz, 'clean'))[7]
  const microphone = await microphoneFile(
    perform(rateHz, [1, atLevel(samples, -24), 4.5], roomNoise(rateHz, -62)).samples
  )
  const stops: Stop[] = []
  await inBooth(await projectWithPrompts([text]), microphone.path, { postRollMs }, async ({ page }) => {
    while (stops.length < 5) {
      for (const isLoud of [false, true]) await page.waitForFunction(meterShows, isLoud)
      await page.keyboard.press('Space')
      await heardSeconds(page, 9)
      stops.push(await stopTake(page))
    }
  })
  const timed = (part: 'shownMs' | 'confirmedMs'): { value: number; unit: string; note: string } => {
    const times = stops.map((stop) => Math.round(stop[part]))
    return { value: median(times), unit: 'ms', note: `the median of ${times.join(', ')}, in ${host}` }
  }
  report({ name: 'Stop to verdict beyond the post-roll, 10 s take', ...timed('shownMs'), atMost: 100 })
  report({ name: 'Until the check of the whole take confirms it', ...timed('confirmedMs') })
  report({
    name: 'Verdicts that it changed',
    value: stops.filter((stop) => stop.hasChanged).length,
    atMost: 0
  })
}

async function measureDrops(report: Report): Promise<void> {
  const project = await projectWithPrompts(['A long take.'])
  bluethroatJson('takes', 'import', project, shared('data/speech/ljspeech/transcripts.tsv'))
  // A window may read and write here without a dialog.
  const exports = join(project, 'exports')
  mkdirSync(exports, { recursive: true })
  const corpora = ['en-common-voice', 'en-tatoeba', 'en-libritts'].map((name) => {
    copyFileSync(shared('data/sentences', `${name}.txt.gz`), join(exports, `${name}.txt.gz`))
    return { path: join(exports, `${name}.txt.gz`) }
  })
  const microphone = await microphoneFile(roomNoise(300 * rateHz, -30))
  let [sentences, rounds] = [0, 0]
  await inBooth(project, microphone.path, {}, async ({ page }, call) => {
    await page.keyboard.press('Space')
    await heardSeconds(page, 1)
    let isImporting = true
    const importing = call('corpus.addFiles', { files: corpora }).finally(() => (isImporting = false))
    while (isImporting)
      await call('export.run', { folder: join(exports, `dataset-${++rounds}`), format: 'wav' })
    sentences = (await importing).added
    await page.keyboard.press('Space')
    await phase(page, 'idle')
  })
  const samples = await samplesOf(takesOf(project).find(({ prompt }) => prompt === 'p1')!)
  // Each second must lie in the file exactly a second after the one before it.
  const seconds = Math.floor(samples.length / rateHz)
  const placeOf = (second: number): number =>
    locate(samples.subarray(second * rateHz, (second + 1) * rateHz), microphone.channels[0])
  const isWhole = locate(samples, microphone.channels[0]) >= 0
  report({
    name: 'Frames dropped while an import and an export run',
    value: isWhole ? 0 : Math.max(1, placeOf(seconds - 1) - placeOf(0) - (seconds - 1) * rateHz),
    atMost: 0,
    note: `a ${seconds} s take, beside an import of ${sentences} sentences and ${rounds} exports of 32 takes`
  })
}

function residentMegabytes(pid: number): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024
}

/** By key, takes this short would be double taps. */
const timedMoments = {
  mode: 'timed',
  timePerLetterMs: 10,
  timeAddedMs: 0,
  pauseBetweenMs: 0,
  postRollMs: 0
} as const

/** Records a moment of each of the next prompts, and starts again where silent takes stop it. */
function recordTakes(page: Page, count: number): Promise<void> {
  return page.evaluate(`(async () => {
    const pressSpace = () => dispatchEvent(new KeyboardEvent('keydown', { key: ' ', code: 'Space' }))
    const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
    const isIdle = () => document.querySelector('[data-phase=idle]')
    const place = () => Number(/\\d+/.exec(document.querySelector('[aria-label=Prompt]').textContent)[0])
    for (const last = place() + ${count}; place() < last; await sleep(20)) if (isIdle()) pressSpace()
    if (!isIdle()) pressSpace()
    while (!isIdle()) await sleep(5)
  })()`)
}

async function measureMemory(report: Report): Promise<void> {
  const sentences = await realSentences('voicebank-48k', rateHz, 'clean')
  const microphone = await microphoneFile(
    perform(
      rateHz,
      sentences.map(({ samples }) => samples)
    ).samples
  )
  const project = await projectWithPrompts(Array.from({ length: 1200 }, (_, index) => `Prompt ${index + 1}.`))
  await inBooth(project, microphone.path, timedMoments, async ({ page, process }) => {
    const session = await page.context().newCDPSession(page)
    const readings: { window: number; nodes: number }[] = []
    const resident: number[] = []
    for (let hundred = 0; hundred < 10; hundred++) {
      for (let ten = 0; ten < 10; ten++) {
        await recordTakes(page, 10)
        resident.push(residentMegabytes(process.pid!))
      }
      await session.send('HeapProfiler.collectGarbage')
      const { usedSize } = await session.send('Runtime.getHeapUsage')
      const { nodes } = await session.send('Memory.getDOMCounters')
      readings.push({ window: usedSize / 2 ** 20, nodes })
    }
    const series = (part: keyof (typeof readings)[0]): string =>
      readings.map((reading) => Math.round(reading[part])).join(' ')
    const [early, late] = [readings[1], readings[9]]
    report({
      name: 'Growth of the window’s heap from take 200 to 1,000',
      value: late.window - early.window,
      unit: 'MB',
      atMost: 3,
      note: series('window')
    })
    report({
      name: 'Growth of the window’s DOM nodes',
      value: late.nodes - early.nodes,
      atMost: 200,
      note: series('nodes')
    })
    // It rises for each round of training and falls after it, so lows are compared with lows and highs with highs.
    const [first, last] = [resident.slice(10, 40), resident.slice(70)]
    for (const [name, pick] of [
      ['lowest', Math.min],
      ['highest', Math.max]
    ] as const) {
      report({
        name: `Growth of the main process at its ${name}, with its threads`,
        value: pick(...last) - pick(...first),
        unit: 'MB',
        atMost: 30,
        note: `${Math.round(pick(...first))} in takes 100 to 400, ${Math.round(pick(...last))} in 700 to 1,000`
      })
    }
  })
  report({ name: 'Takes stored', value: takesOf(project).length, atLeast: 1000 })
}

const parts = { verdict: measureVerdict, drops: measureDrops, memory: measureMemory }

/** `PART=verdict`, `drops` or `memory` runs one part alone. The memory part reads /proc, so it needs Linux. */
export const run: Bench = async (report) => {
  for (const [name, measure] of Object.entries(parts))
    if ((process.env.PART ?? name) === name) await measure(report)
}
