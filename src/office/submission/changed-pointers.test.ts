import { expect, it } from 'vitest'
import { compileValidators, createEvaluator, readForm } from '../../core/runtime.ts'
import { changedPointers } from './changed-pointers.ts'

const text = { type: 'string' }
const form = readForm({
  type: 'object',
  properties: {
    name: text,
    needs: { type: 'array', uniqueItems: true, items: { enum: ['ramp', 'reading'] } },
    spouse: { type: 'object', properties: { name: text, town: text } },
    rows: { type: 'array', items: text },
  },
})
const evaluate = createEvaluator(form, compileValidators(form.schema))
const read = (answers) => ({ answers, evaluation: evaluate(answers, { now: new Date(), context: 'create' }) })

it.each([
  ['nothing for another order of keys', { name: 'a', rows: ['x'] }, { rows: ['x'], name: 'a' }, []],
  ['in the order of the page', {}, { rows: ['x'], name: 'a' }, ['/name', '/rows/0']],
  ['a multiple choice as one answer', { needs: ['ramp'] }, { needs: ['ramp', 'reading'] }, ['/needs']],
  ['each answer of a group that is gone', { spouse: { name: 'a', town: 'b' } }, {}, ['/spouse/name', '/spouse/town']],
  ['an answer that no question reads', { old: { 'a/b': 1 } }, { old: { 'a/b': 2 } }, ['/old/a~1b']],
])('lists %s', (_name, before, after, changed) => {
  expect(changedPointers(read(before), read(after))).toEqual(changed)
})
