import { expect, it, vi } from 'vitest'
import { createEvaluator, loadMeanings, readForm, readFormWith } from '../runtime.ts'
import { compileValidators } from '../validator/compiler.ts'
import type { AnswerHooks } from './meaning.ts'

const NOW = { now: new Date('2027-03-01T09:00:00Z'), context: 'create' } as const
const formOf = (properties: object) => ({ type: 'object', properties })
const DATED = formOf({ day: { type: 'string', format: 'date', __metadata: { __timeliness: { after: 'today' } } } })

function judgeWith(meanings: AnswerHooks[], typed: unknown) {
  const form = { ...readForm(formOf({ code: { type: 'string', maxLength: 3 } })), meanings }
  const { answers, issues, links } = createEvaluator(form, compileValidators(form.schema))({ code: typed }, NOW)
  return { answers, codes: [...issues.values()].map(({ pointer, code }) => `${pointer} ${code}`), links }
}

it('has the schema judge an answer as a directive has parsed it', () => {
  const parse = (typed: unknown) => ({ value: String(typed).replaceAll('*', '') })
  expect(judgeWith([{ parse }], 'a*b*c')).toMatchObject({ answers: { code: 'abc' }, codes: [] })
  expect(judgeWith([{ parse }], 'a*b*c*d').codes).toEqual(['/code maxLength'])
})

it('keeps an answer that a directive cannot parse', () => {
  const parse = () => ({ issue: { code: 'own', key: 'pattern' as const } })
  expect(judgeWith([{ parse }], 'a*b')).toMatchObject({ answers: { code: 'a*b' }, codes: ['/code own'] })
})

it('has a directive judge only an answer that the schema accepts', () => {
  const meaning: AnswerHooks = {
    judge: (_, { kind }) => (kind === 'text' ? { code: 'own', key: 'pattern' } : undefined),
  }
  expect(['abc', 'abcd', ''].map((typed) => judgeWith([meaning], typed).codes)).toEqual([
    ['/code own'],
    ['/code maxLength'],
    [],
  ])
})

it('merges the links of a question, and keeps the first issue', () => {
  const linking = (code: string, more: object): AnswerHooks => ({
    link: {
      appliesTo: ({ kind }) => kind === 'text',
      resolve: (_, { pointer }) => ({ ...more, issue: { pointer, code, key: 'pattern' } }),
    },
  })
  const { codes, links } = judgeWith([linking('first', { source: '/a' }), linking('second', { mandatory: true })], 'a')
  expect(codes).toEqual(['/code first'])
  expect(links.get('/code')).toMatchObject({ source: '/a', mandatory: true })
})

it('downloads only the meanings that a form uses, and judges by them', async () => {
  const importer = vi.fn((load) => load())
  expect(await loadMeanings(formOf({ day: { format: 'date' } }), importer)).toEqual({})
  const form = readFormWith(await loadMeanings(DATED, importer), DATED)
  expect(importer).toHaveBeenCalledTimes(1)
  const { issues } = createEvaluator(form, compileValidators(form.schema))({ day: '2027-03-01' }, NOW)
  expect(issues.get('/day')?.code).toBe('after')
})

it('refuses to read a form whose meaning has not been loaded, rather than accept what it would refuse', () => {
  expect(() => readFormWith({}, DATED)).toThrow('__timeliness')
})
