import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

/** Every `<name>.worker.ts` becomes `out/main/<name>.worker.js`, which a lane's threads load by name. */
const workers = Object.fromEntries(
  readdirSync('src/main', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.worker.ts'))
    .map((file) => [basename(file, '.ts'), join('src/main', file)])
)

/** The licences of what gets bundled, for scripts/write-notices.mjs. */
const license = { fileName: 'licenses.json' }

// The targets are those of Electron 25, the oldest runtime that the tests run on.
export default defineConfig({
  main: {
    // JSON.parse reads a large table several times faster than the compiler does.
    json: { stringify: true, namedExports: false },
    build: {
      target: 'node18',
      license,
      reportCompressedSize: false,
      rolldownOptions: {
        input: { desktop: 'src/main/hosts/desktop/main.ts', cli: 'src/main/hosts/cli/start.ts', ...workers },
        output: { format: 'cjs' }
      }
    }
  },
  preload: {
    build: { target: 'node18', rolldownOptions: { output: { format: 'cjs' } } }
  },
  renderer: {
    plugins: [vue()],
    build: {
      target: 'chrome114',
      license,
      minify: true,
      assetsInlineLimit: 0,
      reportCompressedSize: false,
      // Each file is a round trip to the main process, which is at its busiest while the page starts.
      cssCodeSplit: false,
      rolldownOptions: {
        output: {
          codeSplitting: {
            groups: [
              {
                name: 'shared',
                minShareCount: 2,
                test: /lucide|renderer.components.(?!TakeWaveform)/
              }
            ]
          }
        }
      }
    }
  }
})
