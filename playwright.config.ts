import { defineConfig } from '@playwright/test'

// Every test runs in the browser host. Those tagged @both also run in Electron, and those tagged @desktop only there.
export default defineConfig({
  testDir: 'test/window',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'chromium', grepInvert: /@desktop/ },
    { name: 'electron', grep: /@both|@desktop/ }
  ]
})
