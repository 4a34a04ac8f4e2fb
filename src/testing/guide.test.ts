import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as testing from './index.ts'

const guide = readFileSync(new URL('../../docs/testing.md', import.meta.url), 'utf8')

test('the testing guide names every export and every scenario', () => {
  expect(Object.keys(testing).filter((name) => !guide.includes(`\`${name}`))).toEqual([])
  const rows = guide.replace(/ +/g, ' ')
  for (const [name, effect] of Object.entries(testing.SCENARIOS)) expect(rows).toContain(`| \`${name}\` | ${effect} |`)
})
