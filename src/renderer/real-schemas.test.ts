// @vitest-environment happy-dom
import { cleanup } from '@testing-library/react'
import { expect, test } from 'vitest'
import { realSchemas } from '../core/test-support/real-schemas.ts'
import { quickAnswers } from '../core/test-support/samples.ts'
import { proceed, shownErrors, textOf } from './test-support/journey.ts'
import { question, showForm } from './test-support/show-form.tsx'

const services = {
  check: async () => ({ valid: true }),
  describeUpload: async () => ({ name: 'scan.pdf', type: 'application/pdf', size: 1 }),
}

if (realSchemas.length === 0) test.skip('real schemas (set REAL_SCHEMAS_DIR)')

for (const { id, form } of realSchemas) {
  test(`${id} opens, shows errors that lead somewhere, and sends its answers unchanged`, async () => {
    showForm(form, services)
    expect(textOf(document.body)).not.toMatch(/Option \d|\[object|\{\{/)
    await proceed()
    for (const [pointer, message] of Object.entries(shownErrors())) expect(textOf(question(pointer))).toContain(message)
    cleanup()

    const answers = quickAnswers(form, { isLeast: true })
    expect(await showForm(form, { ...services, initialAnswers: answers }).send()).toEqual(answers)
  })
}
