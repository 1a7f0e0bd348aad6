import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { bluethroatJson, initProject } from '../support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../support/folders'
import { recording, wavOf } from '../support/signals'
import { chooseFiles, dropFiles, expect, test } from '../support/window'

test('a message names the chosen file and ends with its project, and nothing acts behind a dialog', async ({
  launch
}) => {
  const app = await launch({ project: initProject(), route: '#/corpus' })
  const { page } = app
  const heading = page.getByRole('heading', { level: 1 })
  await page.getByRole('button', { name: 'Help' }).click()
  const download = page.waitForEvent('download')
  await page.getByRole('menuitem', { name: 'Show the log file' }).click()
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('nothing has gone wrong')

  await chooseFiles(app, page.getByRole('button', { name: 'Add files' }), [temporaryFile('blank.txt', '')])
  await expect(page.locator('main')).toContainText('"blank.txt"')

  await page.getByRole('button', { name: 'Paste text' }).click()
  await page.getByRole('dialog').getByRole('textbox').last().fill('Half typed')
  for (const key of ['2', 'n', 'Shift+W']) await page.keyboard.press(`ControlOrMeta+${key}`)
  await dropFiles(app, page.getByRole('dialog'), [temporaryFile('story.txt', 'It was dropped.')])
  await expect(page.getByRole('dialog').getByRole('textbox').last()).toHaveValue('Half typed')
  await page.keyboard.press('Escape')
  await expect(heading).toHaveText('Corpus')

  const photos = folderWith({ 'a.png': 'No text.' })
  await dropFiles(app, heading, [photos])
  await expect(page.getByRole('alert').last()).toContainText(`"${basename(photos)}" holds no text files`)
  await expect(page.getByRole('heading', { name: 'Add some text' })).toBeVisible()
  await page.keyboard.press('ControlOrMeta+n')
  await page.getByRole('button', { name: 'Create project' }).click()
  await expect(page.getByRole('navigation')).toContainText('My voice')
  await expect(page.getByRole('alert')).toHaveCount(0)
})

test('a screen that cannot be loaded says so, and promises no answer', async ({ launch }) => {
  const project = initProject()
  writeFileSync(join(project, 'corpus.sqlite'), 'No database. '.repeat(500))
  const { page } = await launch({ project, route: '#/corpus' })
  await expect(page.getByRole('alert')).toContainText('damaged')
  await expect(page.getByText('Opening the corpus failed.')).toBeVisible()
  rmSync(join(project, 'corpus.sqlite'))
  await page.getByRole('button', { name: 'Try again' }).click()
  await expect(page.getByRole('heading', { name: 'Add some text' })).toBeVisible()
})

test("two speakers' clips can be told apart in a small window", async ({ launch }) => {
  const project = initProject()
  const takes = folderWith({
    'chapter_0001.wav': wavOf(recording(1)),
    'chapter_0001.txt': 'A sentence that is long enough to want all of the row for itself.'
  })
  for (const speaker of ['Voice talent A', 'Voice talent B'])
    bluethroatJson('takes', 'import', project, takes, '--speaker', speaker)
  const { page } = await launch({ project, route: '#/export', size: { width: 1024, height: 640 } })
  const ids = page.getByRole('listbox', { name: 'Clips' }).locator('.id-label')
  await page.locator('summary', { hasText: 'Clips' }).click()
  await page.getByLabel(/Leave out takes that/).uncheck()
  await expect(ids).toHaveText([/A_chapter_0001$/, /B_chapter_0001$/])
  const isCut = (parts) => parts.some((part) => part.scrollWidth > part.clientWidth)
  expect(await ids.locator('span').evaluateAll(isCut)).toBe(false)
})

test("the desktop's dialogs choose what is read and written, and declining one does nothing @desktop", async ({
  launch
}) => {
  const app = await launch({ project: initProject(), route: '#/corpus' })
  const { page, electron } = app
  const button = (name) => page.getByRole('button', { name })
  const menu = (id) =>
    electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
  const isAllowed = (path) =>
    page.evaluate(async (path) => (await window.bluethroat.send('files.isAllowed', { path })).value, path)
  /** Answers the next native dialog, and gives what it was asked with. Without a path it is declined. */
  async function answer(open, path?) {
    await electron.evaluate(({ dialog, shell }, path) => {
      globalThis.asked = new Promise((resolve) => {
        const reply = (options, outcome) => (resolve(options), { canceled: !path, ...outcome })
        dialog.showOpenDialog = async (_, options) => reply(options, { filePaths: path ? [path] : [] })
        dialog.showSaveDialog = async (_, options) => reply(options, { filePath: path ?? '' })
        shell.showItemInFolder = resolve
      })
    }, path)
    await open()
    return electron.evaluate(() => globalThis.asked)
  }

  expect(readFileSync(await answer(() => menu('showLog')), 'utf8')).toContain('Bluethroat')

  const texts = folderWith({
    'chosen.txt': 'It was chosen.',
    'dropped.txt': 'It was dropped.',
    'other.txt': ''
  })
  await chooseFiles(app, button('Add files'), [join(texts, 'chosen.txt')])
  await expect(button('Remove chosen.txt')).toBeEnabled()
  await dropFiles(app, page.getByRole('heading', { level: 1 }), [join(texts, 'dropped.txt')])
  await expect(button('Remove dropped.txt')).toBeEnabled()
  expect(await isAllowed(join(texts, 'other.txt'))).toBe(false)

  const backup = join(temporaryFolder(), 'copy.zip')
  expect((await answer(() => menu('backUp'))).defaultPath).toMatch(/\.zip$/)
  await answer(() => menu('backUp'), backup)
  await expect(page.getByText('The backup is saved.')).toHaveCount(1)
  expect(readFileSync(backup).toString('latin1', 0, 2)).toBe('PK')
  expect(await answer(() => button('Show in folder').click())).toBe(backup)

  await menu('review')
  const recordings = folderWith({
    'a.wav': wavOf(recording(1)),
    'a.txt': 'Hello.',
    'b.wav': 'No audio.',
    'b.txt': 'Hi.'
  })
  expect((await answer(() => button('Import a folder…').click())).properties).toContain('openDirectory')
  await answer(() => button('Import a folder…').click(), recordings)
  await expect(page.getByRole('dialog')).toHaveCount(1)
  await menu('closeProject')
  await expect(page.getByText('Close the open dialog first.')).toBeAttached()
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Import/ })
    .click()
  await expect(page.locator('main')).toContainText(`"${join(basename(recordings), 'b.wav')}"`)

  await answer(() => menu('openProject'))
  await expect(page.getByRole('navigation')).toContainText('English')
  await expect(page.getByRole('link', { name: /^Corpus/ })).toContainText('2 sentences')
})
