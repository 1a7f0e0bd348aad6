import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from '@playwright/test'
import { bluethroatJson, isolatedEnv } from '../test/support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../test/support/folders'
import { ended, findElectron, rootFlags } from '../test/support/launch'
import { lacks, reportMissing } from '../test/support/needs'
import type { Bench } from './figures'
import { largeProject } from './large-project'
import { splicedSentences } from './million'

const runs = 5

/** The least that an Electron app can do: one window with one heading. */
const emptyApp = {
  'package.json': '{ "name": "empty", "main": "main.js" }',
  'main.js': `
    const { app, BrowserWindow } = require('electron')
    app.setPath('userData', __dirname + '/data')
    app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 860 }).loadURL('data:text/html,<h1>Ready</h1>')).then(() => console.log('open'))`
}

/** From starting the process until the page has all of these. The debugger joins late, so this errs on the slow side. */
async function secondsToShow(
  electron: string,
  args: string[],
  home: string,
  selectors: string[]
): Promise<number> {
  const start = performance.now()
  const child = spawn(electron, [...rootFlags, '--disable-gpu', '--remote-debugging-port=0', ...args], {
    env: isolatedEnv(home)
  })
  const loaded = once(child.stdout, 'data')
  const address = await new Promise<string>((found) =>
    createInterface(child.stderr).on(
      'line',
      (line) => line.includes('ws://') && found(line.slice(line.indexOf('ws://')))
    )
  )
  await loaded
  const browser = await chromium.connectOverCDP(address, { noDefaults: true })
  await browser
    .contexts()[0]
    .pages()[0]
    .waitForFunction((all) => all.every((one) => document.querySelector(one)), selectors)
  const seconds = (performance.now() - start) / 1000
  child.kill()
  await ended(child)
  return seconds
}

async function median(measure: () => Promise<number>): Promise<number> {
  const times: number[] = []
  for (let run = 0; run < runs; run++) times.push(await measure())
  return times.sort((a, b) => a - b)[runs >> 1]
}

export const run: Bench = async (report) => {
  const electron = findElectron()
  if (lacks('shared') || !electron) return void reportMissing("../shared and Electron's runtime")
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

  const peer = await median(() => secondsToShow(electron, [join(empty, 'main.js')], home, ['h1']))
  const seconds = await median(() =>
    secondsToShow(electron, [resolve(__dirname, '..'), project], home, shown)
  )
  report({
    name: 'Launch to a usable window: 1,000,000 sentences, 20,000 takes',
    value: seconds,
    unit: 's',
    atMost: 1.5,
    note: `${(seconds / peer).toFixed(2)} × an empty Electron window's ${peer.toFixed(2)} s`
  })
}
