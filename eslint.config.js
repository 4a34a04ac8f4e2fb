import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, includeIgnoreFile } from 'eslint/config'
import globals from 'globals'
import { fileURLToPath } from 'node:url'
import ts from 'typescript-eslint'

const TESTS = ['**/*.test.{ts,tsx}', '**/test-support/**']

/** What each layer may import besides itself. */
const LAYERS = {
  core: [],
  renderer: ['core'],
  app: ['core', 'renderer'],
  studio: ['core', 'renderer'],
  server: ['core'],
  cli: ['core', 'server'],
  testing: ['core', 'mocks'],
  mocks: ['core'],
}
const IN_BROWSER = ['core', 'renderer', 'app', 'studio', 'mocks']

function importRules(layer, allowed) {
  const others = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other))
  const patterns = [{ regex: `^(\\.\\./)+(src/)?(${others.join('|')})/`, message: 'Imports run one way.' }]
  if (IN_BROWSER.includes(layer)) patterns.push({ regex: '^node:', message: 'This code runs in browsers.' })
  if (layer === 'core') patterns.push({ regex: '^(react|@rjsf/core)', message: 'The core has no components.' })
  return {
    files: [layer === 'mocks' ? 'mocks/**' : `src/${layer}/**`].map((folder) => `${folder}/*.{ts,tsx}`),
    ignores: [...TESTS, 'mocks/node/**'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  }
}

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['src/{renderer,app,studio}/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/core/**/*.ts'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer', 'fetch'] },
  },
  Object.entries(LAYERS).map(([layer, allowed]) => importRules(layer, allowed)),
)
