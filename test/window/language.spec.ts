import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { bluethroatJson, initProject } from '../support/cli'
import { temporaryFile, temporaryFolder } from '../support/folders'
import { madeUpPhones, madeUpText, madeUpWords } from '../support/made-up-language'
import { chooseFiles, dropFiles, expect, expectAccessible, saveAs, test } from '../support/window'

const field = (page: Page, word: string) =>
  page.getByRole('textbox', { name: `Transcription of ${word}`, exact: true })
const rowOf = (page: Page, word: string) => page.getByRole('listitem').filter({ has: field(page, word) })
const goTo = (page: Page, stage: string) => page.getByRole('link', { name: new RegExp(`^${stage}`) }).click()

async function focusedWord(page: Page) {
  return (await page.locator(':focus').getAttribute('aria-label'))!
    .replace('Transcription of ', '')
    .toLowerCase()
}

async function createOwnProject(page: Page, name: string) {
  await page.getByLabel('Name', { exact: true }).fill(name)
  await page.getByLabel('My language is not listed').check()
  await page.getByLabel('Language tag').fill('qaa')
  await page.getByRole('button', { name: 'Create project' }).click()
  await expect(page.getByRole('heading', { name: 'Corpus', level: 1 })).toBeVisible()
}

/** The phones that "Try a sentence" shows for each word. */
async function pronunciations(page: Page, words: string[]) {
  await page.getByText('Try a sentence').click()
  await page.getByRole('textbox', { name: 'A sentence' }).fill(words.join(' '))
  const cells = page.getByRole('region', { name: 'Tokens' }).locator('td[dir=ltr]')
  await expect(cells).toHaveCount(words.length)
  return cells.allTextContents()
}

test('a made-up language goes from text to a script, and to a pack that another project reads @both', async ({
  launch
}) => {
  const words = madeUpWords(150)
  const truth = new Map(words)
  const app = await launch()
  const { page } = app
  await page.getByRole('button', { name: 'New project' }).click()
  await createOwnProject(page, 'Made up')
  await dropFiles(app, page.getByRole('heading', { name: 'Corpus', level: 1 }), [
    temporaryFile('text.txt', madeUpText(words, 300))
  ])
  await expect(page.getByRole('link', { name: /^Corpus/ })).toContainText('300 sentences')

  await goTo(page, 'Language')
  await expect(page.getByText('letters stand in for phones')).toBeVisible()
  await expect(rowOf(page, words[0][0])).toContainText('Letters')
  await page.getByRole('button', { name: 'Define phones…' }).click()
  await page.getByRole('button', { name: 'Remove all' }).click()
  await page.getByLabel('Add phones').fill(madeUpPhones.join(' '))
  await page.keyboard.press('Enter')
  await expect(page.getByLabel('Manner of tS')).toHaveValue('a')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await expect(page.getByRole('button', { name: 'tS voiceless palatal affricate' })).toBeVisible()

  await field(page, words[0][0]).fill('pax')
  await expect(page.getByText('Not in the phone set: x')).toBeVisible()
  await page.keyboard.press('Enter')
  await expect(field(page, words[0][0])).toBeFocused()
  await field(page, words[0][0]).selectText()
  const confirmed = new Set<string>()
  while (confirmed.size < 50) {
    const word = await focusedWord(page)
    await page.keyboard.insertText(truth.get(word)!.replace(/[ -]/g, ''))
    await page.keyboard.press('Enter')
    confirmed.add(word)
  }
  await expect(page.getByRole('link', { name: 'Language' })).toContainText('50 words confirmed')
  await expect(page.locator('dl', { hasText: 'Running text confirmed' })).toContainText(/[56]\d\.\d%/)

  await page.getByRole('button', { name: 'Train rules' }).click()
  await expect(page.locator('dl', { hasText: 'Held-out words right' })).toContainText(/right(9\d|100)%/)
  await expect(page.getByLabel('Words to show')).toHaveValue('uncertain')
  await expect(page.getByRole('listitem').filter({ hasText: '% sure' }).first()).toBeVisible()
  await expectAccessible(page)
  const sample = [
    ...[...confirmed].slice(0, 10),
    ...[...truth.keys()].filter((word) => !confirmed.has(word)).slice(0, 30)
  ]
  const before = await pronunciations(page, sample)
  expect(before.filter((phones, at) => phones === truth.get(sample[at])).length).toBeGreaterThanOrEqual(36)

  await goTo(page, 'Script')
  await page.getByText('Sentences', { exact: true }).click()
  await page.getByLabel('Number of sentences').fill('12')
  await page.getByRole('button', { name: 'Select script' }).click()
  await expect(page.getByRole('checkbox', { name: /^Unwanted: s0012/ })).toBeAttached()

  await goTo(page, 'Language')
  const pack = join(temporaryFolder(), 'pack.zip')
  await page.getByRole('button', { name: 'Export' }).click()
  await saveAs(app, page.getByRole('menuitem', { name: 'MaryTTS language pack…' }), pack)
  await expect.poll(() => existsSync(pack)).toBe(true)

  await page.getByRole('button', { name: 'Made up' }).click()
  await page.getByRole('menuitem', { name: 'New project' }).click()
  await createOwnProject(page, 'Second')
  await goTo(page, 'Language')
  await page.getByRole('button', { name: 'Import' }).click()
  await chooseFiles(app, page.getByRole('menuitem', { name: 'from a zip' }), [pack])
  await expect(page.getByText('The phone set has 13 phones')).toBeVisible()
  expect(await pronunciations(page, sample)).toEqual(before)
})

test('a mispronounced name is corrected with the palette, and a lexicon with a bad line is imported and undone', async ({
  launch
}) => {
  const project = initProject()
  bluethroatJson(
    'corpus',
    'add',
    project,
    temporaryFile('text.txt', 'We met Nguyen at the station.\nThe tomato is red.\nNothing has changed.\n')
  )
  const app = await launch({ project, route: '#/language' })
  const { page } = app
  await page.getByRole('searchbox').fill('nguy')
  await expect(rowOf(page, 'Nguyen')).toContainText('eSpeak')
  await field(page, 'Nguyen').fill("'w")
  await page.getByRole('button', { name: /^ɪ / }).click()
  await page.keyboard.type('n')
  await page.keyboard.press('Enter')
  await expect(field(page, 'Nguyen')).toHaveValue("' w ɪ n")
  await expect(rowOf(page, 'Nguyen')).toContainText('Confirmed')

  await page.getByLabel('Sounds like').fill('new yen')
  await expect(field(page, 'Nguyen')).toHaveValue("' n uː - ' j ɛ n")
  await page.getByRole('button', { name: 'Listen' }).click()
  await field(page, 'Nguyen').press('Escape')
  await expect(field(page, 'Nguyen')).toHaveValue("' w ɪ n")

  await page.getByRole('searchbox').fill('changed')
  await field(page, 'changed').fill("'tʃ")
  await page.getByRole('searchbox').fill('Ange')
  await page.getByLabel('Sounds like').fill('on')
  await page.getByLabel('Sounds like').press('Enter')
  await expect(rowOf(page, 'Ange')).toContainText('Confirmed')
  await expect(field(page, 'Ange')).toBeFocused()
  await page.keyboard.press('ControlOrMeta+z')
  await expect(rowOf(page, 'Ange')).toContainText('eSpeak')

  await goTo(page, 'Corpus')
  await page.reload()
  await goTo(page, 'Language')
  await page.getByRole('button', { name: '1 typed, not confirmed' }).click()
  await expect(field(page, 'changed')).toHaveValue("'tʃ")
  await field(page, 'changed').press('Escape')
  await expect(rowOf(page, 'changed')).toContainText('eSpeak')

  await page.getByRole('searchbox').fill('tomato')
  await page.getByLabel('tomato is a function word').check()
  const drop = (text: string) =>
    dropFiles(app, page.getByRole('heading', { name: 'Language' }), [temporaryFile('words.dict', text)])
  await drop('')
  await expect(page.getByRole('alert')).toContainText('"words.dict"')
  const failure = (await page.getByRole('alert').boundingBox())!
  const screen = (await page.locator('main').boundingBox())!
  expect(failure.y).toBeGreaterThanOrEqual(screen.y + screen.height)
  await expectAccessible(page)
  await drop('tomato T AH0 M AA1 T OW2\nred R EH1 D\nodd Q9 D\n')
  await expect(page.getByRole('alert')).toHaveCount(0)
  await expect(page.getByRole('list', { name: 'Lines left out' })).toContainText('Line 3')
  await expect(field(page, 'tomato')).toHaveValue("t ə - ' m ɑː - , t oʊ")
  await page.getByRole('button', { name: 'Undo' }).click()
  await expect(rowOf(page, 'tomato')).toContainText('eSpeak')

  await pronunciations(page, ['Nguyen', 'tomato'])
  await expect(page.getByRole('row', { name: 'Nguyen' })).toContainText(/content.*w ɪ n.*Confirmed.*H\*/)
  await expect(page.getByRole('row', { name: 'tomato' })).toContainText(/function.*L-L%/)
  await page.getByText('Target features').click()
  await expect(page.getByRole('row', { name: 'selection_prosody' })).toContainText('nuclear')
  await expectAccessible(page)
})
