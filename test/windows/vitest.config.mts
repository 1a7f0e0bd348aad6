import { defineConfig } from 'vitest/config'
import everywhere from '../../vitest.config.mjs'

export default defineConfig({
  test: {
    ...everywhere.test,
    include: [
      'test/windows/*.test.ts',
      'test/unit/{runtime,project,takes,record,export}/*.test.ts',
      'test/unit/review/{import,integrity}.test.ts'
    ]
  }
})
