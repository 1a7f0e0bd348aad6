import { bluethroatJson, initProject } from '../support/cli'
import { datasetOf } from '../support/readings'
import { sendFile, webServer } from '../support/web-server'
import { whisperFolder } from '../support/whisper'
import { chooseFolder, expect, expectAccessible, test } from '../support/window'

test('the recogniser is offered once, its download can be cancelled or fail, and one from a folder hears earlier takes @both', async ({
  launch
}) => {
  let isDown = false
  const hub = await webServer((request, response) =>
    isDown ? response.writeHead(403).end() : sendFile(request, response, Buffer.alloc(1983), 1000)
  )
  const project = initProject()
  bluethroatJson('takes', 'import', project, await datasetOf(['Several farmers sell melons near the river.']))
  const environment = process.env
  process.env = { ...environment, HF_ENDPOINT: hub.url, no_proxy: '*' }
  const app = await launch({ project, route: '#/review' }).finally(() => (process.env = environment))
  const { page } = app
  const button = (name: string) => page.getByRole('button', { name, exact: true })

  const terms = page.getByText(`Whisper base: 293 MB from 127.0.0.1:${hub.port}, licence Apache-2.0`)
  await expect(terms).toBeVisible()
  await expectAccessible(page)
  expect(hub.requests).toEqual([])
  await button('Download').click()
  await expect(page.getByRole('main').getByText('of 293 MB')).toBeVisible()
  await page.getByRole('main').getByRole('button', { name: 'Cancel' }).click()
  await expect(terms).toBeVisible()
  isDown = true
  await button('Download').click()
  await expect(page.getByRole('alert')).toContainText('the server refused (status 403)')
  hub.close()

  await page.getByRole('link', { name: /^Record/ }).click()
  await button('No, thanks').click()
  await page.getByRole('link', { name: /^Review/ }).click()
  await expect(page.getByRole('listbox', { name: 'Takes' })).toBeVisible()
  await expect(button('No, thanks')).toHaveCount(0)

  await page.getByRole('button', { name: /^Project menu/ }).click()
  await page.getByRole('menuitem', { name: 'Recogniser…' }).click()
  await expect(terms).toBeVisible()
  await chooseFolder(app, button('Add from a folder…'), whisperFolder())
  const installed = page.getByRole('list', { name: 'Installed recognisers' })
  await expect(installed).toContainText('In use', { timeout: 60_000 })
  await expectAccessible(page)
  await expect
    .poll(() => bluethroatJson('takes', 'list', project)[0].heard, { timeout: 90_000, intervals: [2000] })
    .not.toBeNull()
  await installed.getByRole('button', { name: /^Remove/ }).click()
  await expect(installed).toHaveCount(0)
})
