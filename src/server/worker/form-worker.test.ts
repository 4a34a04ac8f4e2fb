import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { compileForm } from '../../core/compile-form.ts'
import { PERMIT } from '../test-support/office.ts'
import { answersToText } from './answers-text.ts'
import { formWorker } from './form-worker.ts'
import { fingerprint, inspect } from './tasks.ts'
import { workerThread } from './thread.ts'
import { isQuickToJudge } from './work-size.ts'

const times = <Item>(count: number, item: (index: number) => Item) => Array.from({ length: count }, (_, at) => item(at))
const wide = (count: number) => ({
  type: 'object',
  properties: Object.fromEntries(times(count, (index) => [`q${index}`, { type: 'string', maxLength: index + 1 }])),
})

describe('work on a worker thread', { timeout: 60_000 }, () => {
  it('gives what the main thread would, without judging there', async () => {
    const worker = formWorker()
    onTestFinished(worker.stop)
    const form = compileForm(PERMIT)
    const children = times(1000, (index) => ({ name: ` child ${index} ` }))
    const answers = { age: Infinity, nationalId: '1', photo: 'an-id', children }
    const expected = inspect(form, answers, { language: 'ckb' })
    expect([expected.errors.length, expected.remote?.uploads.length, expected.remote?.checks.length]).toEqual([2, 1, 1])

    const onMainThread = vi.spyOn(form, 'inspect')
    expect(await worker.inspect('Shilan', form, answers, 'ckb')).toEqual(expected)
    expect(onMainThread).not.toHaveBeenCalled()
    expect(await worker.fingerprint('Shilan', answers)).toBe(fingerprint(answers))
  })

  it('judges as of the time that it is given', async () => {
    const worker = formWorker()
    onTestFinished(worker.stop)
    const form = compileForm({
      type: 'array',
      items: { type: 'string', format: 'date', __metadata: { __timeliness: { before: 'today' } } },
    })
    const dates = times(1000, (index) => (index === 0 ? '2015-06-01' : '1990-03-21'))
    const onMainThread = vi.spyOn(form, 'inspect')
    const { errors } = await worker.inspect('Shilan', form, dates, 'en', { now: new Date('2010-01-01') })
    expect(errors.map(({ pointer }) => pointer)).toEqual(['/0'])
    expect((await worker.inspect('Shilan', form, dates, 'en')).valid).toBe(true)
    expect(onMainThread).not.toHaveBeenCalled()
  })

  it('is stopped at its limits, and the next task runs', async () => {
    const thread = workerThread()
    onTestFinished(thread.stop)
    const limits = { heapMb: 48, timeoutMs: 50_000 }
    const hungry = {
      formJson: JSON.stringify({ items: wide(90) }),
      typedText: answersToText(times(1000, () => ({ q0: 'a' }))),
      options: {},
    }
    await expect(thread.run('fingerprint', answersToText(1), { ...limits, timeoutMs: 0 })).rejects.toMatchObject({
      limit: 'time',
    })
    await expect(thread.run('inspect', hungry as never, { ...limits, heapMb: 24 })).rejects.toMatchObject({
      limit: 'memory',
    })
    expect(await thread.run('fingerprint', answersToText(1), limits)).toBe(fingerprint(1))
  })

  it('gets its whole heap when the first cap is too tight', async () => {
    const thread = workerThread()
    onTestFinished(thread.stop)
    const typedText = answersToText(times(1000, () => ({ q0: 'a' })))
    const hungry = { formJson: JSON.stringify({ items: wide(90) }), typedText, options: {} }
    const limits = { firstHeapMb: 24, heapMb: 160, timeoutMs: 50_000 }
    expect(await thread.run('inspect', hungry, limits)).toMatchObject({ valid: true })
  })

  it('is for large answers, large forms, and few bytes that raise many questions', () => {
    const rows = { schema: { type: 'array', items: wide(90) } }
    expect(isQuickToJudge({ schema: PERMIT }, { name: 'a', children: [{ name: 'b' }] })).toBe(true)
    expect(isQuickToJudge({ schema: PERMIT }, { name: 'a'.repeat(10_000) })).toBe(false)
    expect(isQuickToJudge({ schema: wide(150) }, {})).toBe(false)
    expect(
      [2, 200].map((count) =>
        isQuickToJudge(
          rows,
          times(count, () => ({})),
        ),
      ),
    ).toEqual([true, false])
  })
})

it('cleans very many answers, and names a file by the row in which it was typed', { timeout: 120_000 }, () => {
  const list = (items: object) => ({ type: 'array', items })
  const form = compileForm({
    type: 'object',
    properties: {
      grid: list(list({ type: 'integer' })),
      papers: list({ type: 'object', properties: { photo: PERMIT.properties.photo } }),
    },
  })
  const photo = '3f2b8c1e-5a4d-4e6f-8b7a-9c0d1e2f3a4b'
  const grid = (cell: unknown) => times(41, () => times(1000, () => cell))
  const { valid, answers, remote } = inspect(form, { grid: grid('7'), papers: [{}, { photo }] }, {})
  expect([valid, fingerprint(answers)]).toEqual([true, fingerprint({ grid: grid(7), papers: [{ photo }] })])
  expect(remote?.uploads).toMatchObject([{ pointer: '/papers/1/photo', cleanPointer: '/papers/0/photo' }])
})
