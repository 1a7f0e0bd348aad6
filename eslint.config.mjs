import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

const foundations = ['text', 'marytts', 'audio', 'pronunciation', 'recognition', 'alignment']

/** The folders of `src/main`, lowest first. Each may import only from those before it. */
const layers = [
  ...['runtime', ...foundations, 'project'],
  ...['corpus', 'script', 'language', 'takes', 'checks'],
  ...['record', 'review', 'export', 'voice'],
  ...['studio', 'hosts']
]

const unplaced = readdirSync(new URL('src/main', import.meta.url)).filter((name) => !layers.includes(name))
if (unplaced.length > 0) throw new Error(`Give src/main/${unplaced[0]} its place among the layers.`)

const electron = { regex: '^electron$', message: 'Only hosts/desktop and preload import Electron.' }
const sqlite = { regex: '^better-sqlite3$', message: 'Foundations know no database.' }
const threads = {
  regex: '^(node:)?worker_threads$|/thread-(pool|link)$',
  allowImportNames: ['threadId'],
  allowTypeImports: true,
  message: 'Threads are declared in runtime/lanes.ts: use `onLane`.'
}
const above = (folders) => ({
  regex: `^(\\.\\./)+(${folders.join('|')})/`,
  message: 'Imports point down the layers; see docs/architecture.md.'
})
const hastyFileChange = {
  selector: [
    'ImportDeclaration[source.value=/^node:fs/] ImportSpecifier[imported.name=/^(rename|rm|unlink)(Sync)?$/]',
    "MemberExpression[object.name='fs'][property.name=/^(rename|rm|unlink)(Sync)?$/]"
  ].join(),
  message: 'On Windows another program may hold the file for a moment: use runtime/patience.ts.'
}
const forbid = (files, ...patterns) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    // The rule above does not see `import()`, which is how large modules are loaded.
    'no-restricted-syntax': [
      'error',
      hastyFileChange,
      ...patterns.map(({ regex, message }) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
        message: message ?? 'This import is not allowed here.'
      }))
    ]
  }
})

export default ts.config(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: globals.node, parserOptions: { parser: ts.parser } },
    rules: {
      eqeqeq: 'error',
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }]
    }
  },
  {
    files: ['bin/*.js', '**/*.cjs', 'test/**/*.js'],
    rules: { '@typescript-eslint/no-require-imports': 'off' }
  },
  {
    files: ['src/**', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] }
  },
  { files: ['src/renderer/**'], languageOptions: { globals: globals.browser }, rules: { 'no-undef': 'off' } },
  ...layers.map((layer, index) =>
    forbid(
      [`src/main/${layer}/**`],
      electron,
      above([...layers.slice(index + 1), 'renderer', 'preload']),
      ...(foundations.includes(layer) ? [sqlite] : []),
      ...(layer === 'runtime' ? [] : [threads])
    )
  ),
  forbid(['src/main/hosts/desktop/**'], above(['renderer', 'preload']), threads),
  forbid(['src/common/**'], electron, above(['main', 'renderer', 'preload']), { regex: '^node:' }),
  forbid(
    ['src/common/*.ts'],
    electron,
    above(['main', 'renderer', 'preload']),
    { regex: '^node:' },
    { regex: '^\\./contracts/', message: "Helpers know no stage's contract." }
  ),
  forbid(['src/renderer/**'], electron, { ...above(['main']), allowTypeImports: true }, { regex: '^node:' })
)
