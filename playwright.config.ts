import { defineConfig } from '@playwright/test'

// Every test runs in the browser host. Those tagged @both also run in Electron, and those tagged @desktop only there.
const hosts = { chromium: /^(?!.*@desktop)/, electron: /^(?=.*@(both|desktop))/ }

export default defineConfig({
  testDir: 'test/window',
  // Much of the time goes on audio that plays in real time.
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // A stalled machine can spoil a test tagged @real-time, so CI tries it again, unless it failed in `expectNoLoss`.
  projects: Object.entries(hosts).flatMap(([name, grep]) => [
    { name, grep, grepInvert: /@real-time/ },
    { name, grep: new RegExp(`${grep.source}.*@real-time`), retries: process.env.CI ? 2 : 0 }
  ])
})
