import { expect, it } from 'vitest'
import { checkSchema } from '../../index.ts'

const __metadata = { __isUpload: true, __upload: { later: true } }
const warnings = (files) =>
  checkSchema({ type: 'object', properties: { files: { type: 'array', items: { type: 'string' }, ...files } } })
    .filter(({ code }) => code === 'cannot_be_promised')
    .map(({ pointer }) => pointer)

it('warns of a promise that could not meet minItems', () => {
  expect(warnings({ minItems: 1, __metadata })).toEqual([])
  expect(warnings({ minItems: 2, __metadata })).toEqual(['/properties/files/__metadata/__upload/later'])
  expect(warnings({ minItems: 2, items: { type: 'string', __metadata } })).toHaveLength(1)
})
