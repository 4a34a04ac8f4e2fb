import { expect, it } from 'vitest'
import { compileForm } from '../../core/compile-form.ts'
import { compileLazily, rootDirective } from './long-forms.ts'
import { TASKS } from './tasks.ts'

it('tells of a summarised form what the compiled one would', () => {
  const __steps = [{ __labels: { en: 'You' }, fields: ['name'] }]
  const schema = {
    type: 'object',
    __metadata: { __access: 'invited', __open: { until: '2030-01-01' }, __steps },
    properties: { name: { type: 'string', __metadata: { __renamedFrom: ['fullName'] } } },
  }
  const form = compileLazily(structuredClone(TASKS.summarise(schema)))
  expect([form.access, rootDirective(form.document, '__steps')]).toEqual(['invited', __steps])
  expect(['2029-06-01', '2030-06-01'].map((day) => form.isOpen(new Date(day)))).toEqual([true, false])
  expect(form.withCurrentNames({ fullName: 'Shilan' })).toEqual({ name: 'Shilan' })
  expect(form.validate({ name: 5 })).toEqual(compileForm(schema).validate({ name: 5 }))
})
