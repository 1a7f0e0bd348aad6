import { defineConfig } from '@playwright/test'

// Every test runs in the browser host. Those tagged @both also run in Electron, and those tagged @desktop only there.
export default defineConfig({
  testDir: 'test/window',
  // Much of the time goes on audio that plays in real time, which a stalled machine can also spoil.
  workers: 2,
  retries: process.env.CI ? 2 : 0,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'chromium', grepInvert: /@desktop/ },
    { name: 'electron', grep: /@both|@desktop/ }
  ]
})
