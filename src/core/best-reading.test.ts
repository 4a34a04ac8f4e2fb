import { expect, test } from 'vitest'
import { bestReading } from './best-reading.ts'
import { compileForm } from './compile-form.ts'
import { UPLOAD_ID } from './test-support/random-citizen.ts'

const checked = (url, more = {}) => ({ type: 'string', __metadata: { __validationApi: url, ...more } })

/** Every service refuses but `/yes`. */
async function send(question, answer) {
  const form = compileForm({ properties: { a: question } })
  const asked = []
  const { errors } = await bestReading(async (refusedGuesses) => {
    const inspection = form.inspect({ a: answer }, { refusedGuesses })
    asked.push(...inspection.checks.map(({ url }) => url))
    const refusals = inspection.checks.filter(({ url }) => url !== '/yes')
    return { ...inspection, errors: [...inspection.errors, ...refusals] }
  })
  return { asked, isAccepted: errors.length === 0 }
}

test('each shape’s service is asked in turn, also through nested shapes', async () => {
  const nested = { anyOf: [{ anyOf: [checked('/a'), checked('/b')] }, checked('/yes'), checked('/c')] }
  expect(await send(nested, 'x')).toEqual({ asked: ['/a', '/b', '/yes'], isAccepted: true })
})

test('a service is asked once where no other shape takes the answer as it stands', async () => {
  expect(await send({ anyOf: [checked('/a'), { type: 'integer' }] }, '007')).toEqual({
    asked: ['/a'],
    isAccepted: false,
  })
})

test('a file that its check refuses is not stored as text', async () => {
  const fileOrText = { anyOf: [checked('/a', { __isUpload: true }), { type: 'string', title: 'Text' }] }
  expect((await send(fileOrText, UPLOAD_ID)).isAccepted).toBe(false)
})
