import { expect, type Page } from '@playwright/test'
import type { Phase } from '../../src/common/contracts/booth'
import type { App, LaunchOptions } from './launch'

export const prompt = (page: Page) => page.getByRole('group', { name: 'Prompt', exact: true })
export const verdict = (page: Page) => page.getByRole('status', { name: 'Verdict' })
export const phase = (page: Page, name: Phase) => page.locator(`[data-phase=${name}]`).waitFor()

export function microphoneIsOpen(page: Page): Promise<void> {
  return expect(page.getByRole('button', { name: 'Record', exact: true })).toBeEnabled({ timeout: 30_000 })
}

export async function openRecord(
  launch: (options: LaunchOptions) => Promise<App>,
  options: LaunchOptions
): Promise<App> {
  const app = await launch({ route: '#/record', ...options })
  await microphoneIsOpen(app.page)
  return app
}

/** Waits until the open take's clock, which counts the audio heard, shows at least this. */
export async function heardSeconds(page: Page, seconds: number): Promise<void> {
  await page.waitForFunction((least) => {
    const [, minutes, rest] =
      /(\d+):(\d+)/.exec(document.querySelector('[data-phase=recording]')?.textContent ?? '') ?? []
    return Number(minutes) * 60 + Number(rest) >= least
  }, seconds)
}

export async function recordByKey(page: Page, seconds: number): Promise<void> {
  await page.keyboard.press('Space')
  await heardSeconds(page, seconds)
  await page.keyboard.press('Space')
  await phase(page, 'idle')
  await expect(verdict(page)).toContainText('is saved')
}
