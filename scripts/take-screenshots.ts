// Makes the pictures in docs/images from the demo project: `npm run screenshots`.
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { resample } from '../src/main/audio/resample'
import { loadEspeak } from '../src/main/pronunciation/espeak'
import { microphoneFile, microphoneRateHz, perform, roomNoise } from '../test/support/booth'
import { heardSeconds, microphoneIsOpen } from '../test/support/booth-page'
import { bluethroatJson } from '../test/support/cli'
import { removeTemporaryFolders, temporaryFolder } from '../test/support/folders'
import { launchApp } from '../test/support/launch'

const folder = 'docs/images'
const settleMs = 2500

/** A microphone that reads the text over and over. */
async function reading(text: string): Promise<string> {
  const { samples, rateHz } = (await loadEspeak('en-US')).synthesize(text)
  const speech = resample(samples, rateHz, microphoneRateHz).map((sample) => sample * 0.5)
  return (
    await microphoneFile(
      perform(microphoneRateHz, [1, speech, 0.3, speech], roomNoise(microphoneRateHz, -65)).samples
    )
  ).path
}

async function main(): Promise<void> {
  const project = join(temporaryFolder(), 'Demo')
  bluethroatJson('demo', project)
  bluethroatJson('takes', 'check', project)
  const microphone = await reading(bluethroatJson('script', 'show', project, 'demo').prompts[30].text)
  const app = await launchApp('chromium', { project, microphone, size: { width: 1200, height: 740 } })
  const { page } = app
  const shoot = (name: string): Promise<unknown> => page.screenshot({ path: join(folder, `${name}.png`) })
  const go = (stage: string): Promise<void> =>
    page.getByRole('link', { name: new RegExp(`^${stage}`) }).click()
  mkdirSync(folder, { recursive: true })

  await go('Script')
  await page.getByRole('radio', { name: 'Coverage' }).check()
  await page.waitForTimeout(settleMs)
  await shoot('script')

  await go('Record')
  await microphoneIsOpen(page)
  await page.keyboard.press('Space')
  await heardSeconds(page, 3)
  await shoot('record')
  await page.keyboard.press('Escape')

  await page.emulateMedia({ colorScheme: 'dark' })
  await page.reload()
  await go('Review')
  await page.waitForTimeout(settleMs)
  await shoot('review')

  await app.close()
  removeTemporaryFolders()
}

void main()
