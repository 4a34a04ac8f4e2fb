import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { directivesWith, generatedFiles } from '../../../scripts/directives/generated-files.ts'
import * as index from './index.ts'

it('has a line in the index for each folder, under the name of that folder', () => {
  const names = directivesWith('definition.ts').map(({ name }) => name)
  expect(Object.keys(index).sort()).toEqual(names.sort())
})

it('has generated files that are up to date', async () => {
  for await (const { path, text } of generatedFiles()) {
    expect(readFileSync(path, 'utf8'), `${path} is out of date. Run: npm run directives`).toBe(text)
  }
}, 30_000)
