import { expect, it } from 'vitest'
import { checkSchema } from '../../lint/lint-schema.ts'

const inEach = (text) => ({ ckb: text, ar: text, en: text })

it.each([
  [{ start: inEach('[Fees](https://example.org/fees)'), declaration: inEach('I agree') }, []],
  [{ confirmation: { ...inEach('Wait'), ar: '[Here](http://example.org)' } }, ['/confirmation/ar']],
  [{ begin: inEach('Hello') }, ['/begin']],
  [{ start: 'Hello' }, ['/start']],
])('check finds in %j errors at %j', (__pages, pointers) => {
  const errors = checkSchema({ type: 'object', __metadata: { __pages } }).filter(({ severity }) => severity === 'error')
  expect(errors.map(({ pointer }) => pointer.replace('/__metadata/__pages', ''))).toEqual(pointers)
})
