// @vitest-environment happy-dom
import { waitFor } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { PROMISED_FILE } from '../../index.ts'
import { click, pdf, pressAction, proceed, shownAnswers } from '../../test-support/journey.ts'
import { attach, question, showForm } from '../../test-support/show-form.tsx'

const later = { __isUpload: true, __upload: { later: true } }
const file = { type: 'string', __metadata: later }
const files = { type: 'array', minItems: 1, items: { type: 'string' }, __metadata: later }
const requiring = (properties) => ({ type: 'object', required: Object.keys(properties), properties })
const promiseBox = (pointer) => question(pointer).querySelector('[data-promise]')
const upload = async ({ name }) => ({ id: name })

it('lets a required file be promised, and asks no service about it', async () => {
  const [describeUpload, check] = [vi.fn(), vi.fn()]
  const checked = { type: 'string', __metadata: { ...later, __validationApi: '/scan' } }
  const form = showForm(requiring({ scan: checked, deeds: files }), { describeUpload, check })
  expect(await proceed()).toEqual(['/scan', '/deeds'])
  await click(promiseBox('/scan'))
  await click(promiseBox('/deeds'))
  expect(question('/scan').querySelector('[data-upload]')).toBeNull()
  await proceed()
  expect(shownAnswers()).toEqual({ '/scan': 'To be sent later', '/deeds': 'To be sent later' })
  expect(await form.send()).toEqual({ scan: PROMISED_FILE, deeds: [PROMISED_FILE] })
  expect([describeUpload.mock.calls, check.mock.calls]).toEqual([[], []])
})

it('asks for the file again once the promise is taken back', async () => {
  showForm(requiring({ scan: file }))
  await click(promiseBox('/scan'))
  await click(promiseBox('/scan'))
  expect(await proceed()).toEqual(['/scan'])
})

it('puts a file in the place of its promise, also one that is brought back', async () => {
  const form = showForm(requiring({ deeds: files }), { upload })
  await click(promiseBox('/deeds'))
  attach('/deeds', pdf('deed.pdf'))
  await waitFor(() => expect(form.answers()).toEqual({ deeds: ['deed.pdf'] }))
  expect(promiseBox('/deeds')).toBeNull()
  await pressAction('remove')
  await click(promiseBox('/deeds'))
  await pressAction('undo')
  expect(form.answers()).toEqual({ deeds: ['deed.pdf'] })
})

it('offers no promise that would be refused', () => {
  const plain = { type: 'string', __metadata: { __isUpload: true } }
  const pair = { type: 'array', minItems: 2, items: [file, { type: 'string' }] }
  showForm(requiring({ plain, two: { ...files, minItems: 2 }, pair }))
  expect(['/plain', '/two', '/pair/0'].map(promiseBox)).toEqual([null, null, null])
})
