import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { initProject } from '../support/cli'
import { temporaryFile } from '../support/folders'
import { chooseFolder, expect, test } from '../support/window'

test('the window cannot reach Node, the network or other pages @desktop', async ({ launch }) => {
  const requests = []
  const other = createServer((request, response) => response.end(String(requests.push(request.url))))
  await once(other.listen(0, '127.0.0.1'), 'listening')
  const otherUrl = `http://127.0.0.1:${other.address().port}/`
  const secret = temporaryFile('secret.html', 'Not for the page.')
  const app = await launch({ project: initProject() })
  const { page, electron } = app
  const startUrl = page.url()

  expect(
    await page.evaluate(() => ['require', 'process', 'Buffer', 'module'].filter((name) => name in window))
  ).toEqual([])
  const preferences = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences()
  )
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })

  const outcomes = await page.evaluate(
    async ([url, fileUrl, path]) => {
      const succeeds = (attempt) =>
        attempt.then(
          () => true,
          () => false
        )
      document.body.append(
        Object.assign(document.createElement('script'), { text: 'window.injected = true' })
      )
      const forged = Object.defineProperty(new File([], 'secret.html'), 'path', { value: path })
      await succeeds(window.bluethroat.receiveFiles([forged, { path }]))
      return {
        fetch: await succeeds(fetch(url, { mode: 'no-cors' })),
        file: await succeeds(fetch(fileUrl)),
        popup: window.open(url) !== null,
        inlineScript: 'injected' in window,
        forgedDrop: (await window.bluethroat.send('files.isAllowed', { path })).value,
        camera: await succeeds(navigator.mediaDevices.getUserMedia({ video: true })),
        notifications: (await Notification.requestPermission()) === 'granted',
        microphone: await succeeds(navigator.mediaDevices.getUserMedia({ audio: true }))
      }
    },
    [otherUrl, pathToFileURL(secret).href, secret]
  )
  expect(Object.keys(outcomes).filter((name) => outcomes[name])).toEqual(['microphone'])

  const refused = electron.evaluate(
    ({ BrowserWindow }, url) =>
      new Promise((resolve) => {
        const { webContents } = BrowserWindow.getAllWindows()[0]
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented))
        webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`)
      }),
    otherUrl
  )
  expect(await refused).toBe(true)
  expect(
    await electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().map((window) => window.webContents.getURL())
    )
  ).toEqual([startUrl])
  expect(requests).toEqual([])
  other.close()
  // Each refusal above is logged to the console.
  app.errors.length = 0
})

test('the menu opens and closes projects, and the window comes back where it was @desktop', async ({
  launch
}) => {
  const project = initProject('de')
  const app = await launch()
  const { page, electron, home } = app
  const isEnabled = (id) =>
    electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).enabled, id)
  const choose = (id) =>
    electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
  expect(await isEnabled('closeProject')).toBe(false)

  await chooseFolder(app, page.getByRole('button', { name: 'Open a project' }), home)
  await expect(page.getByRole('alert')).toContainText('is not a Bluethroat project')
  await chooseFolder(app, page.getByRole('button', { name: 'Open a project' }), project)
  await expect(page.getByRole('navigation')).toContainText('German')
  await choose('closeProject')
  await expect(page.getByRole('button', { name: project })).toBeVisible()
  await choose('themeDark')
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark')

  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setPosition(123, 77))
  await app.close()
  expect(readFileSync(join(home, 'settings/bluethroat.log'), 'utf8')).toContain('is not a Bluethroat project')

  const again = await launch({ home })
  expect(
    await again.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getPosition())
  ).toEqual([123, 77])
  await expect(again.page.locator('html')).toHaveAttribute('data-theme', 'dark')
})
