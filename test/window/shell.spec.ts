import { join } from 'node:path'
import { stageNames } from '../../src/common/contracts/actions'
import { bluethroatJson } from '../support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../support/folders'
import { recording, wavOf } from '../support/signals'
import { expect, expectAccessible, test } from '../support/window'

const markup = `<img src=x onerror="window.ran=1"><b>bold</b> '); DROP TABLE takes; -- {{ 1 + 1 }}`

/** Every name and text in it is markup. */
function strangersProject() {
  const project = join(temporaryFolder(), 'project')
  bluethroatJson('init', project, '--language', 'en-US', '--name', markup)
  bluethroatJson(
    'corpus',
    'add',
    project,
    temporaryFile('text.txt', `A plain sentence comes first.\nThen ${markup}\n`)
  )
  bluethroatJson(
    'script',
    'import',
    project,
    markup,
    temporaryFile('list.txt', `p1\tSay ${markup}\np2\tAgain ${markup}\n`)
  )
  bluethroatJson(
    'takes',
    'import',
    project,
    folderWith({ 'p1.wav': wavOf(recording(1)) }),
    '--speaker',
    '<b>bold</b>'
  )
  return project
}

async function visit(page, stage) {
  await page.keyboard.press(`ControlOrMeta+${stageNames.indexOf(stage) + 1}`)
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(new RegExp(`^${stage}$`, 'i'))
}

const scrollsSideways = (page) => page.locator('main').evaluate((main) => main.scrollWidth > main.clientWidth)

test('Welcome and the empty stages are accessible, and a wrong tag makes no project', async ({ launch }) => {
  const { page } = await launch({ size: { width: 1024, height: 640 } })
  await expectAccessible(page)
  await page.getByRole('button', { name: 'New project' }).click()
  await page.getByLabel('Search languages').fill('deutsch')
  await expect(page.getByRole('listbox', { name: 'Language' })).toHaveValue('de')
  await expectAccessible(page)
  await page.getByLabel('My language is not listed').check()
  await page.getByLabel('Language tag').fill('not a tag')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('alert')).toContainText('is not a language tag')
  await page.getByLabel('Language tag').fill('tpi')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('navigation')).toContainText('Tok Pisin')

  for (const stage of stageNames) {
    await visit(page, stage)
    await expectAccessible(page)
  }
  await page.keyboard.press('?')
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('New project')
  await expectAccessible(page)
  await page.keyboard.press('Escape')
  await page.keyboard.press('ControlOrMeta+Shift+W')
  await expect(page.getByRole('listitem')).toHaveText([/^My voice/])
})

test("a stranger's names stay text on every stage, which is accessible and fits a small window", async ({
  launch
}) => {
  const { page } = await launch({ project: strangersProject(), size: { width: 1024, height: 640 } })
  await expect(page.getByRole('navigation')).toContainText(markup)
  for (const stage of stageNames) {
    await visit(page, stage)
    if (!['language', 'voice'].includes(stage))
      await expect(page.locator('main')).toContainText('<b>bold</b>')
    await expectAccessible(page)
    expect(await page.locator('img[src=x], b:text-is("bold")').count(), stage).toBe(0)
    expect(await scrollsSideways(page), stage).toBe(false)
    // The same window at 200% zoom.
    await page.setViewportSize({ width: 512, height: 320 })
    await expect.poll(() => scrollsSideways(page), stage).toBe(false)
    await page.setViewportSize({ width: 1024, height: 640 })
  }
  expect(await page.evaluate(() => 'ran' in window)).toBe(false)
})
