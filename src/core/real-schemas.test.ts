import { expect, test } from 'vitest'
import { compileForm } from './compile-form.ts'
import { answerEverything } from './test-support/answer-everything.ts'
import { plainAjv } from './test-support/plain-ajv.ts'
import { realSchemas } from './test-support/real-schemas.ts'

if (realSchemas.length === 0) test.skip('real schemas (set REAL_SCHEMAS_DIR)')

for (const { id, form } of realSchemas) {
  test.each([{ onlyErrors: true }, { turn: 0 }, { turn: 1 }, { turn: 2 }, { turn: 3 }])(
    `${id} can be completed: %j`,
    (manner) => {
      const { issues, answers } = answerEverything(form, manner)
      const compiled = compileForm(form)
      expect([...issues.values()]).toEqual([])
      expect(compiled.validate(answers)).toEqual({ valid: true, answers, errors: [] })
      expect(plainAjv(compiled.document.schema)(answers)).toBe(true)
    },
  )
}
