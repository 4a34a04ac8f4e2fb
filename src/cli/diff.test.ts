import { expect, test } from 'vitest'
import { run } from './diff.ts'
import { runOn } from './test-support/author-commands.ts'

const labelled = (en, more = {}) => ({
  type: 'string',
  __metadata: { __labels: { ckb: 'ناو', ar: 'اسم', en }, ...more },
})
const form = (properties) => JSON.stringify({ type: 'object', properties })
const old = form({ name: labelled('Name'), tel: labelled('Phone') })

test('a rename loses the answer, and says how to keep it', async () => {
  const { code, out } = await runOn(
    run,
    { 'old.json': old, 'new.json': form({ name: labelled('Full name'), phone: labelled('Phone') }) },
    '@old.json @new.json',
  )
  expect(code).toBe(1)
  expect(out.split('\n')).toEqual([
    'Answers that drafts would lose',
    '  "tel" is removed, so drafts lose its answer. If it has become "phone", give that "__renamedFrom": ["tel"].',
    '',
    'Other changes to drafts',
    '  "phone" is new.',
    '',
    'Export columns',
    '  Submissions: "Name" is now headed "Full name". [name]',
    '  Submissions: "Phone" stays for earlier submissions, and is empty for new ones. [tel]',
    '  Submissions: "Phone" is a new column. [phone]',
    '',
    'Found 1 way to lose an answer, and 3 changes to columns.',
  ])
})

test('with __renamedFrom nothing is lost', async () => {
  const files = {
    'old.json': old,
    'new.json': form({ name: labelled('Name'), phone: labelled('Phone', { __renamedFrom: ['tel'] }) }),
  }
  const { code, out } = await runOn(run, files, '@old.json @new.json --json')
  expect([code, JSON.parse(out).drafts]).toMatchObject([0, [{ path: 'tel', code: 'renamed', loses: false }]])
})

test('each version has the lists of its own folder', async () => {
  const towns = form({ town: labelled('Town', { __choices: { list: 'towns' } }) })
  const rows = 'value,ckb,ar,en\nzakho,زاخۆ,زاخو,Zakho\n'
  const files = {
    'a/f.json': towns,
    'a/lists/towns.csv': `${rows}akre,ئاکرێ,عقرة,Akre\n`,
    'b/f.json': towns,
    'b/lists/towns.csv': rows,
  }
  expect(await runOn(run, files, '@a/f.json @b/f.json')).toMatchObject({
    code: 1,
    out: expect.stringContaining('no longer offers "akre"'),
  })
})

test('a version that cannot be read is not taken for one without changes', async () => {
  const outcome = await runOn(run, { 'old.json': old, 'new.json': '{\n"type": }' }, '@old.json @new.json')
  expect(outcome).toEqual({ code: 1, out: '', err: expect.stringMatching(/^new\.json:2:/) })
})
