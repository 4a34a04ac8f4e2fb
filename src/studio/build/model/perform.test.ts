import { expect, test } from 'vitest'
import { applied } from '../../../authoring/test-support/applied.ts'
import { performWording, readOutline } from './perform.ts'

const POINTER = '/__metadata/__labels/en'

test.each([
  ['JSON', (label) => `{ "__metadata": { "__labels": { "en": ${label} /* why */ } } }`, '"Old"'],
  ['YAML', (label) => `__metadata:\n  __labels:\n    en: ${label} # why\n`, 'Old'],
])('each key of a label in %s leaves the text and the outline as a fresh reading would', (_syntax, fileWith, first) => {
  let reading = readOutline(fileWith(first))
  for (const value of ['N', 'N: "x', 'ناو # 1\n\\', 'true']) {
    const { changes, after } = performWording(reading, [{ kind: 'set', pointer: POINTER, value }])
    expect(after.text).toBe(applied(reading.text, changes))
    expect([after, readOutline(after.text)].map(({ outline }) => outline.document.__metadata.__labels.en)).toEqual([
      value,
      value,
    ])
    reading = after
  }
  expect(reading.text).toBe(fileWith('"true"'))
})
