// @vitest-environment happy-dom
import { expect, it } from 'vitest'
import { group } from '../../../core/test-support/forms.ts'
import { click, textsOf, valuesIn } from '../../test-support/journey.ts'
import { showForm } from '../../test-support/show-form.tsx'

const items = { enum: ['none', 'rent', 'unsure', 'wages'] }
const schema = group({ costs: { type: 'array', items, __metadata: { __exclusive: ['none', 'unsure'] } } })

it('puts exclusive choices last, after one "or"', () => {
  showForm(schema)
  expect(valuesIn('/costs')).toEqual(['rent', 'wages', 'none', 'unsure'])
  expect(textsOf('.dx-or')).toEqual(['or'])
  expect(document.querySelector('.dx-or + * input').value).toBe('none')
})

it('clears the rest when one is ticked, and the reverse', async () => {
  const form = showForm(schema)
  const after = []
  for (const value of ['wages', 'rent', 'none', 'unsure', 'rent', 'none', 'none']) {
    await click(document.querySelector(`[value="${value}"]`))
    after.push(form.answers().costs?.join())
  }
  expect(after).toEqual(['wages', 'rent,wages', 'none', 'unsure', 'rent', 'none', undefined])
})
