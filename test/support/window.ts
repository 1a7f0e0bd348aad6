import { createRequire } from 'node:module'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test as base, expect, type Locator, type Page, type TestInfo } from '@playwright/test'
import { removeTemporaryFolders } from './folders'
import { type App, findChromium, findElectron, type HostName, launchApp, type LaunchOptions } from './launch'
import { reportMissing } from './needs'

export { expect }

type Clickable = Pick<Locator, 'click'>

/** A retry runs in a new process, so it hears of a loss through a file. Playwright empties the folder before a run. */
const lossFile = ({ project, testId }: TestInfo) => join(project.outputDir, `lost-${testId}.txt`)

/** For the assertions of a @real-time test that audio was kept. Once they have failed, so does every retry. */
export async function expectNoLoss<T>(assert: () => T): Promise<Awaited<T>> {
  try {
    return await assert()
  } catch (error) {
    mkdirSync(base.info().project.outputDir, { recursive: true })
    writeFileSync(lossFile(base.info()), String(error))
    throw error
  }
}

/** `launch` starts the app in the host of the Playwright project. A page that throws or logs an error fails the test. */
export const test = base.extend<{ launch: (options?: LaunchOptions) => Promise<App> }, { folders: void }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  folders: [({}, use) => use().then(removeTemporaryFolders), { scope: 'worker', auto: true }],

  // eslint-disable-next-line no-empty-pattern -- as above
  launch: async ({}, use, info) => {
    if (existsSync(lossFile(info)))
      throw new Error(`An earlier try lost audio. ${readFileSync(lossFile(info), 'utf8')}`)
    const host = info.project.name as HostName
    const need = host === 'electron' ? "Electron's runtime and a display" : 'Chromium'
    info.skip(
      !(host === 'electron' ? findElectron() : findChromium()) && reportMissing(need),
      `needs ${need}`
    )
    const apps: App[] = []
    await use(async (options) => apps[apps.push(await launchApp(host, options)) - 1])
    for (const app of apps) {
      if (info.status !== 'passed')
        await app.page.screenshot({ path: info.outputPath('last.png'), timeout: 5000 }).catch(() => {})
      await app.close()
    }
    expect(apps.flatMap((app) => app.errors).filter((error) => !error.startsWith('WebSocket'))).toEqual([])
  }
})

/** Clicks a control that asks for files to read, and chooses these. */
export async function chooseFiles(app: App, control: Clickable, files: string[]): Promise<void> {
  const chooser = app.page.waitForEvent('filechooser')
  await control.click()
  await (await chooser).setFiles(files)
}

/** Clicks a control that asks for a folder, and chooses this one. Playwright cannot reach a native dialog, so it is answered. */
export async function chooseFolder(app: App, control: Clickable, folder: string): Promise<void> {
  if (!app.electron) return chooseFiles(app, control, [folder])
  await app.electron.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] })
  }, folder)
  await control.click()
}

/** Clicks a control that saves a file, and saves it as `file`. On the desktop the file may appear a moment later. */
export async function saveAs(app: App, control: Clickable, file: string): Promise<void> {
  await app.electron?.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath })
  }, file)
  const download = app.electron ? undefined : app.page.waitForEvent('download')
  await control.click()
  await (await download)?.saveAs(file)
}

/** Drags files from outside the window and drops them on `target`. */
export async function dropFiles({ page }: App, target: Locator, files: string[]): Promise<void> {
  await target.waitFor()
  const box = (await target.boundingBox())!
  const session = await page.context().newCDPSession(page)
  const drag = {
    x: box.x + box.width / 2,
    y: box.y + box.height / 2,
    data: { items: [], files, dragOperationsMask: 1 }
  }
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, ...drag })
  await session.detach()
}

export async function setTheme(page: Page, colorScheme: 'light' | 'dark'): Promise<void> {
  await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
  await page.locator(`html[data-theme=${colorScheme}]`).waitFor()
}

const axeSource = readFileSync(createRequire(__filename).resolve('axe-core/axe.min.js'), 'utf8')

/** Fails on any serious or critical problem that axe-core finds on the page as it is, in light and in dark. */
export async function expectAccessible(page: Page): Promise<void> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axeSource)
  for (const theme of ['dark', 'light'] as const) {
    await setTheme(page, theme)
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }))
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
    expect(
      serious.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${theme} ${id}: ${node.html} ${node.failureSummary}`)
      )
    ).toEqual([])
  }
}
