// @vitest-environment happy-dom
import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { expect, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import {
  currentPage,
  pdf,
  pendingService,
  pressAction,
  proceed,
  shownAnswers,
  shownErrors,
  textOf,
  textsOf,
  valuesIn,
} from '../test-support/journey.ts'
import { attach, box, press, question, showForm, type } from '../test-support/show-form.tsx'

const file = (__upload = {}) => ({ ...text, __metadata: { __isUpload: true, __upload } })
const png = () => new File([Buffer.from('89504e470d0a1a0a', 'hex')], 'photo.png', { type: 'image/png' })
const expectText = (pointer, words) => waitFor(() => expect(textOf(question(pointer))).toContain(words))

/** A file's first bytes are read before it is sent, so a call comes a moment after the file is picked. */
const callTo = (upload, index) => waitFor(() => upload.calls[index] ?? expect.fail(`There is no upload ${index}`))
const arrive = (call, id) => act(async () => call.resolve({ id }))

test('sending waits for an upload, and a failed one shows on its question', async () => {
  const upload = pendingService()
  const form = showForm(group({ scan: file() }), { upload })
  attach('/scan', pdf())
  ;(await callTo(upload, 0)).reject(new Error('The connection broke'))
  await expectText('/scan', 'scan.pdf could not be uploaded')
  expect(await proceed()).toEqual(['/scan'])

  await pressAction('retry')
  await proceed()
  expect(textOf(document.body)).toContain('Waiting for uploads')
  expect(currentPage()).toBe('1')
  await arrive(await callTo(upload, 1), 'one')
  expect(shownAnswers()).toEqual({ '/scan': 'scan.pdf' })
  expect(await form.send()).toEqual({ scan: 'one' })
})

test('uploads that finish together while the citizen types lose nothing', async () => {
  const upload = pendingService()
  const form = showForm(group({ scans: { type: 'array', items: file() }, note: text }), { upload })
  attach('/scans', pdf('a.pdf'), pdf('b.pdf'))
  await callTo(upload, 1)
  type('/note', 'typed')
  await act(async () => {
    for (const call of upload.calls) call.resolve({ id: call.args[0].name })
    type('/note', 'typed meanwhile')
  })
  expect(await form.send()).toEqual({ scans: ['a.pdf', 'b.pdf'], note: 'typed meanwhile' })
})

test('errors, half-typed dates and uploads follow their rows', async () => {
  const upload = pendingService()
  const row = group({ name: text, born: { ...text, format: 'date' }, scan: file() }, { required: ['name'] })
  const rows = [{ born: '2001-01-01' }, { name: 'Fine' }, { name: 'Half' }]
  showForm(group({ rows: { type: 'array', items: row } }), { upload, initialAnswers: { rows } })
  type('/rows/2/born', '21')
  fireEvent.input(question('/rows/2/born').querySelector('[data-part="year"]'), { target: { value: '19' } })
  expect(await proceed()).toEqual(['/rows/0/name', '/rows/2/born'])
  attach('/rows/2/scan', pdf('late.pdf'))

  await press(/Remove.*Rows 1/)
  await press(/Move up.*Rows 2/)
  await arrive(await callTo(upload, 0), 'late')
  expect(textsOf('[data-upload="done"]', question('/rows/0/scan'))).toEqual([expect.stringContaining('late.pdf')])
  expect(shownErrors()).toEqual({ '/rows/0/born': '“Born (Rows 1)” must include a month' })
  expect(valuesIn('/rows/0/born')).toEqual(['21', '', '19'])
  expect(box('/rows/1/name').value).toBe('Fine')
  expect(textsOf('[data-upload]', question('/rows/1/scan'))).toEqual([])
})

test('a file can be cancelled, dropped and removed, and its arrival is announced', async () => {
  const upload = pendingService()
  const form = showForm(group({ scan: file() }), { upload })
  attach('/scan', pdf())
  const cancelled = await callTo(upload, 0)
  act(() => cancelled.args[1].onProgress(0.5))
  expect(screen.getByRole('progressbar').value).toBe(0.5)
  await pressAction('cancel')
  expect(cancelled.args[1].signal.aborted).toBe(true)
  await arrive(cancelled, 'too-late')
  expect(form.answers()).toEqual({})

  fireEvent.drop(box('/scan'), { dataTransfer: { files: [pdf('dropped.pdf')] } })
  await arrive(await callTo(upload, 1), 'dropped')
  expect(textsOf('[data-upload]')).toEqual([expect.stringMatching(/dropped\.pdf.*Uploaded/)])
  expect(textsOf('[aria-live="polite"]')).toEqual(['dropped.pdf was uploaded'])
  await pressAction('remove')
  expect(await form.send()).toEqual({})
})

test.for([
  ['its type', { accept: ['application/pdf'] }, {}, png(), 'photo.png is not a kind of file that is accepted here'],
  [
    'its size',
    { maxBytes: 2000 },
    {},
    pdf('big.pdf', 2001),
    'big.pdf is too large. Remove it and choose a file of 2 kB or less',
  ],
  [
    'the deployment’s lower limit',
    { maxBytes: 9000 },
    { maxUploadBytes: 2000 },
    pdf('big.pdf', 3000),
    'choose a file of 2 kB or less',
  ],
])('a file is refused for %s before any of it is sent', async ([, limits, props, picked, message]) => {
  const upload = pendingService()
  showForm(group({ scan: file(limits) }), { upload, ...props })
  attach('/scan', picked)
  await expectText('/scan', message)
  expect(await proceed()).toEqual(['/scan'])
  expect(upload.calls).toEqual([])
})

test('a photo within the limit is sent untouched', async () => {
  const upload = pendingService()
  showForm(group({ photo: file({ maxBytes: 60_000 }) }), { upload })
  attach('/photo', png())
  const [sent] = (await callTo(upload, 0)).args
  expect(Buffer.from(await sent.arrayBuffer())).toEqual(Buffer.from(await png().arrayBuffer()))
})
