import { defineConfig } from '@playwright/test'

// These install and package the built product, so they need the npm registry and take minutes.
export default defineConfig({
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  outputDir: '../../test-results'
})
