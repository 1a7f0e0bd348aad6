import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

/** The folders of `src/main`, lowest first. Each may import only from those before it. */
const layers = [
  ...['runtime', 'text', 'marytts', 'audio', 'language', 'alignment', 'project'],
  ...['corpus', 'script', 'lexicon', 'takes', 'export', 'voice'],
  ...['studio', 'hosts']
]

const electron = { regex: '^electron$', message: 'Only hosts/desktop and preload import Electron.' }
const above = (folders) => ({
  regex: `^(\\.\\./)+(${folders.join('|')})/`,
  message: 'Imports point down the layers; see docs/architecture.md.'
})
const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] }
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
  { files: ['bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**', 'bench/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] }
  },
  { files: ['src/renderer/**'], languageOptions: { globals: globals.browser }, rules: { 'no-undef': 'off' } },
  ...layers.map((layer, index) =>
    forbid([`src/main/${layer}/**`], electron, above([...layers.slice(index + 1), 'renderer', 'preload']))
  ),
  forbid(['src/main/hosts/desktop/**'], above(['renderer', 'preload'])),
  forbid(['src/common/**'], electron, above(['main', 'renderer', 'preload']), { regex: '^node:' }),
  forbid(['src/renderer/**'], electron, { ...above(['main']), allowTypeImports: true }, { regex: '^node:' })
)
