import { expect, it } from 'vitest'
import { applied, edited } from '../test-support/applied.ts'
import { analyse } from '../../studio/workspace/analysis.ts'
import { tidy } from '../../studio/editor/tidy.ts'
import { insert, move, remove, rename, set } from './edit.ts'

const TEXT = '# A form\nenum:   [ 007, 1.10 ]\n\nlabels:\n    en: Name # kept\n'

it.each([
  ['writes a text in quotes', TEXT, set('/labels/en', '12'), TEXT.replace('Name', '"12"')],
  ['makes the blocks on the way', TEXT, set('/a/b', 'true'), `${TEXT}a:\n  b: "true"\n`],
  ['writes numbers and booleans bare', TEXT, set('/labels/n', [1, true]), `${TEXT}    n: [1, true]\n`],
  ['adds between brackets', TEXT, insert('/enum', 'x'), TEXT.replace('1.10', '1.10, "x"')],
  ['leaves an emptied block an object', 'a:\n  b: 1\nc: 2\n', remove('/a/b'), 'a: {}\nc: 2\n'],
  ['starts a block in empty brackets', 'a: {} # why\nc: 2\n', set('/a/b', 1), 'a: # why\n  b: 1\nc: 2\n'],
  ['removes what follows a dash', 'l:\n  - a: 1\n    b: 2\n', remove('/l/0/a'), 'l:\n  - b: 2\n'],
  ['replaces a text of several lines', 'a: |\n  x\n  y\nb: 1\n', set('/a', 'x\nz'), 'a: "x\\nz"\nb: 1\n'],
  ['renames a key', TEXT, rename('/labels', 'hints'), TEXT.replace('labels', 'hints')],
  [
    'moves a row with its comments',
    'l:\n- a # uno\n# two\n- b: 1\n  c: 2\n',
    move('/l/1', '/l', 0),
    'l:\n# two\n- b: 1\n  c: 2\n- a # uno\n',
  ],
  ['leaves alone what an alias shares', 'a: &a { en: A }\nb: *a\n', set('/b/en', 'B'), undefined],
])('%s, and nothing else changes', (_name, text, edit, expected) => {
  expect(edited(text, edit)).toBe(expected)
})

it('indents evenly', () => {
  const text = 'a:\n      b: 007\n      c: true\n      d: "true"\n'
  expect(applied(text, tidy(text))).toBe('a:\n  b: 007\n  c: true\n  d: "true"\n')
})

it.each([
  ['type: objcet', 'type: object'],
  ['type: string\nmaxLenght: 3', 'type: string\nmaxLength: 3'],
  ['required: [nmae]\nproperties: { name: {} }', 'required: [name]\nproperties: { name: {} }'],
])('offers to mend %j', (text, mended) => {
  expect(applied(text, [analyse(text).findings.find(({ fix }) => fix).fix.change])).toBe(mended)
})
