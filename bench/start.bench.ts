import { spawn } from 'node:child_process'
import { join, resolve } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import { rootFlags } from '../src/main/hosts/cli/electron-runtime'
import { median } from '../src/common/statistics'
import { bluethroatJson, isolatedEnv } from '../test/support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../test/support/folders'
import { debuggerAddress, ended, findElectron } from '../test/support/launch'
import { lacks, reportMissing } from '../test/support/needs'
import type { Bench } from './figures'
import { largeProject } from './large-project'
import { splicedSentences } from './million'

const runs = 7
const settleMs = 2500

/** The least that an Electron app can do: one window with one heading. */
const emptyApp = {
  'package.json': '{ "name": "empty", "main": "main.js" }',
  'main.js': `
    const { app, BrowserWindow } = require('electron')
    app.setPath('userData', __dirname + '/data')
    app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 860 }).loadURL('data:text/html,<h1>Ready</h1>')).then(() => console.log('open'))`
}

/** When the page last got data that it asked for, or painted its largest content, in milliseconds since 1970. */
const readyAt = `new Promise((resolve) => new PerformanceObserver((paints) => {
  const times = [...paints.getEntries(), ...performance.getEntriesByName('answer')].map((entry) => entry.startTime)
  resolve(performance.timeOrigin + Math.max(...times))
}).observe({ type: 'largest-contentful-paint', buffered: true }))`

/** From starting the process until the page is complete. The debugger joins afterwards, so that it costs nothing. */
async function secondsToShow(
  electron: string,
  args: string[],
  home: string,
  selectors: string[]
): Promise<number> {
  const child = spawn(electron, [...rootFlags, '--disable-gpu', '--remote-debugging-port=0', ...args], {
    env: isolatedEnv(home)
  })
  // `spawn` returns as Electron begins. Until then the time goes on copying this process, which holds the test data.
  const startedAt = Date.now()
  const address = await debuggerAddress(child)
  await setTimeout(settleMs)
  const [page] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts()[0].pages()
  await page.waitForFunction((all) => all.every((one) => document.querySelector(one)), selectors)
  const seconds = ((await page.evaluate<number>(readyAt)) - startedAt) / 1000
  child.kill()
  await ended(child)
  return seconds
}

export const run: Bench = async (report) => {
  const electron = findElectron()
  if (!electron) return void reportMissing("Electron's runtime and a display")
  if (lacks('shared')) return
  const project = await largeProject()
  bluethroatJson(
    'corpus',
    'add',
    project,
    temporaryFile('million.txt', splicedSentences(1_000_000).join('\n'))
  )
  const [home, empty] = [temporaryFolder(), folderWith(emptyApp)]
  const shown = [
    '[role=option]',
    'a[title^="Corpus: "]',
    'a[title^="Record: "]',
    'a[title^="Review: "]',
    'a[title^="Export: "]'
  ]

  // In turns, so that both meet the same state of the machine.
  const [ours, peers]: number[][] = [[], []]
  for (let run = 0; run < runs; run++) {
    peers.push(await secondsToShow(electron, [join(empty, 'main.js')], home, ['h1']))
    ours.push(await secondsToShow(electron, [resolve(__dirname, '..'), project], home, shown))
  }
  const [seconds, peer] = [median(ours), median(peers)]
  report({
    name: 'Launch to a usable window: 1,000,000 sentences, 20,000 takes',
    value: seconds,
    unit: 's',
    atMost: 1.5,
    note: `${(seconds / peer).toFixed(2)} × an empty Electron window's ${peer.toFixed(2)} s`
  })
}
