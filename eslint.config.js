import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, includeIgnoreFile } from 'eslint/config'
import globals from 'globals'
import { fileURLToPath } from 'node:url'
import ts from 'typescript-eslint'
import imports from './scripts/eslint/imports.js'

const TESTS = ['**/*.test.{ts,tsx}', '**/test-support/**']

const CORE = ['src/core/runtime.ts', 'src/core/tooling.ts', 'src/core/index.ts']
const SHARED = ['src/locales/', ...CORE, 'src/contract/']
const RENDERER = 'src/renderer/'
const SPREADSHEET = 'src/spreadsheet/'
const AUTHORING = 'src/authoring/'

/** What each layer may import besides itself. A later entry takes the place of an earlier one for its own files. */
const LAYERS = {
  'src/locales/': [],
  'src/core/': ['src/locales/'],
  'src/contract/': SHARED,
  'src/spreadsheet/': SHARED,
  'src/authoring/': [...SHARED, SPREADSHEET],
  'src/renderer/': SHARED,
  'src/app/': [...SHARED, RENDERER],
  'src/studio/': [...SHARED, RENDERER, AUTHORING],
  'src/office/': [...SHARED, RENDERER, 'src/app/'],
  'src/server/': [...SHARED, SPREADSHEET],
  'src/server/pages/': [...SHARED, 'src/server/', 'src/app/rendered/render-page.tsx'],
  'src/cli/': [...SHARED, AUTHORING, 'src/server/'],
  'src/testing/': [...SHARED, 'mocks/'],
  'mocks/': SHARED,
}

/** The API's schemas would bring TypeBox into these layers' downloads. */
const PAGES = ['src/renderer/', 'src/app/', 'src/studio/', 'src/office/']
const IN_BROWSER = ['src/locales/', 'src/core/', 'src/contract/', SPREADSHEET, AUTHORING, 'mocks/', ...PAGES]

function importRules(layer, allowed) {
  const patterns = []
  if (IN_BROWSER.includes(layer)) patterns.push({ regex: '^node:', message: 'This code runs in browsers.' })
  if (layer === 'src/core/') patterns.push({ regex: '^(react|@rjsf/core)', message: 'The core has no components.' })
  const typesOnly = PAGES.includes(layer) ? ['src/contract/api/'] : []
  return {
    files: [`${layer}**/*.{ts,tsx}`],
    ignores: TESTS,
    rules: {
      'imports/layers': ['error', { allow: [layer, ...allowed], typesOnly }],
      'no-restricted-imports': ['error', { patterns }],
    },
  }
}

/** These take most of the linter's time. `LINT_TYPES=off` skips them. */
const TYPE_AWARE = {
  files: ['{src,mocks}/**/*.{ts,tsx}'],
  ignores: TESTS,
  languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
  rules: {
    '@typescript-eslint/await-thenable': 'error',
    '@typescript-eslint/no-floating-promises': 'error',
    '@typescript-eslint/no-misused-promises': 'error',
    '@typescript-eslint/no-unnecessary-type-assertion': 'error',
    '@typescript-eslint/no-unsafe-argument': 'error',
    '@typescript-eslint/no-unsafe-assignment': 'error',
    '@typescript-eslint/no-unsafe-call': 'error',
    '@typescript-eslint/no-unsafe-member-access': 'error',
    '@typescript-eslint/no-unsafe-return': 'error',
    '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
  },
}

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { imports },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'imports/no-cycle': 'error',
    },
  },
  {
    files: ['src/{renderer,app,studio,office}/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/core/**/*.ts'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer', 'fetch'] },
  },
  Object.entries(LAYERS).map(([layer, allowed]) => importRules(layer, allowed)),
  { files: ['mocks/node/**'], rules: { 'no-restricted-imports': 'off' } },
  process.env.LINT_TYPES === 'off' ? [] : TYPE_AWARE,
)
