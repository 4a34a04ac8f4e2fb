// @vitest-environment happy-dom
import { describe, expect, it } from 'vitest'
import { group, text } from '../../../core/test-support/forms.ts'
import {
  click,
  currentPage,
  fill,
  pdf,
  pendingService,
  pressAction,
  proceed,
  shownErrors,
  textOf,
  textsOf,
} from '../../test-support/journey.ts'
import { attach, box, press, question, showForm } from '../../test-support/show-form.tsx'

const paged = (items, more = {}) => ({ type: 'array', items, __metadata: { __rows: 'one-at-a-time' }, ...more })
const child = group({ name: text, age: { type: 'integer' } }, { title: 'Child', required: ['name'] })
const family = (more = {}, row = child) => group({ town: text, children: paged(row, more) }, { required: ['children'] })
const find = (selector) => document.querySelector(selector)
const names = () => textsOf('[data-row] dl > :first-child dd')

async function add(name, index) {
  await pressAction('add')
  fill({ [`/children/${index}/name`]: name })
  await proceed()
}

describe('a list that is filled one row at a time', () => {
  it('asks a row on its own page, and comes back to the summary', async () => {
    const form = showForm(family())
    await pressAction('add')
    expect([currentPage(), question('/town')]).toEqual(['1/children/0', null])
    expect([document.activeElement.tagName, textOf(document.activeElement)]).toEqual(['H1', 'Child 1'])
    fill({ '/children/0/name': 'Ava', '/children/0/age': 'x' })
    expect(await proceed()).toEqual(['/children/0/age'])
    expect(document.activeElement).toBe(find('[data-error-summary]'))
    fill({ '/children/0/age': '٧' })
    await proceed()
    expect(textOf(document.activeElement)).toBe('You have added 1 entry.')
    expect(textsOf('[data-row] dd')).toEqual(['Ava', '7'])
    expect(await form.send()).toEqual({ children: [{ name: 'Ava', age: 7 }] })
  })

  it('refuses to go on from a blank row, and forgets one that is left by Back', async () => {
    showForm(family({ minItems: 1 }))
    await pressAction('add')
    expect(await proceed()).toEqual(['/children/0/name'])
    await pressAction('back')
    expect(find('[data-row]')).toBeNull()
    await proceed()
    expect(shownErrors()).toEqual({ '/children': 'Add at least one entry to “Children”' })
  })

  it('refuses a blank row that the list could do without', async () => {
    showForm(family())
    await pressAction('add')
    expect(await proceed()).toEqual(['/children/0/name'])
    fill({ '/children/0/name': 'A' })
    expect(shownErrors()).toEqual({})
  })

  it('asks for some answer where every question of a row is optional', async () => {
    showForm(family({}, group({ name: text })))
    await pressAction('add')
    expect(await proceed()).toEqual(['/children/0'])
  })

  it('keeps a row whose only answer is still being uploaded', async () => {
    showForm(family({}, group({ scan: { ...text, __metadata: { __isUpload: true } } })), { upload: pendingService() })
    await pressAction('add')
    attach('/children/0/scan', pdf())
    await pressAction('back')
    expect(textOf(find('[data-row-count]'))).toBe('You have added 1 entry.')
  })

  it('holds the list to minItems and maxItems', async () => {
    showForm(family({ minItems: 2, maxItems: 2 }))
    await add('Ava', 0)
    expect(textOf(find('[data-row-count]'))).toBe('You have added 1 entry. At least 2 entries are needed.')
    expect(await proceed()).toEqual(['/children'])
    await add('Dara', 1)
    expect([find('[data-action="add"]'), shownErrors()]).toEqual([null, {}])
  })

  it('brings a removed row back to its place', async () => {
    showForm(family())
    await add('Ava', 0)
    await add('Dara', 1)
    await press(/Remove.*Child.* 1/)
    expect(names()).toEqual(['Dara'])
    await pressAction('undo')
    expect(names()).toEqual(['Ava', 'Dara'])
    expect(textOf(document.activeElement)).toBe('Change Child 1')
  })

  it('leads from the error summary into the row that was left unfinished', async () => {
    showForm(family())
    await add('Ava', 0)
    await pressAction('add')
    fill({ '/children/1/age': '3' })
    await pressAction('back')
    expect(await proceed()).toEqual(['/children/1/name'])
    expect(textsOf('[data-row] .dx-error')).toEqual(Object.values(shownErrors()))
    await click(find('[data-error]'))
    expect(document.activeElement).toBe(box('/children/1/name'))
  })

  it('leads from the review into the right row, and back', async () => {
    const form = showForm(family())
    await add('Ava', 0)
    await add('Dara', 1)
    await proceed()
    await click(find('[data-answer="/children/1/name"] a'))
    expect(document.activeElement).toBe(box('/children/1/name'))
    fill({ '/children/1/name': 'Dana' })
    await proceed()
    expect(currentPage()).toBe('review')
    await click(find('.dx-answer-group > .dx-change a'))
    await add('Roj', 2)
    expect(currentPage()).toBe('1')
    expect((await form.send()).children.map(({ name }) => name)).toEqual(['Ava', 'Dana', 'Roj'])
  })

  it('goes from a row within a row to the row around it', async () => {
    const form = showForm(paged(group({ pets: paged(group({ name: text })) })))
    await pressAction('add')
    await pressAction('add')
    fill({ '/0/pets/0/name': 'Pisho' })
    await proceed()
    expect(currentPage()).toBe('1/0')
    await proceed()
    expect(document.activeElement.tagName).toBe('H1')
    expect(await form.send()).toEqual([{ pets: [{ name: 'Pisho' }] }])
  })

  it('stays on a row while a stop in it applies', async () => {
    const stop = { type: 'null', __metadata: { __guidance: { style: 'stop', text: { en: 'Apply as an adult.' } } } }
    const isAdult = { required: ['age'], properties: { age: { minimum: 18 } } }
    const form = showForm(family({}, { ...child, if: isAdult, then: { properties: { adult: stop } } }))
    await pressAction('add')
    fill({ '/children/0/name': 'Ava', '/children/0/age': '30' })
    expect(await proceed()).toEqual(['/children/0/adult'])
    expect(textOf(question('/children/0/adult'))).toContain('Apply as an adult.')
    fill({ '/children/0/age': '3' })
    expect(await form.send()).toEqual({ children: [{ name: 'Ava', age: 3 }] })
  })

  it('opens no row of a list that is locked, even by its address', () => {
    const pages = []
    const schema = family({ readOnly: true, default: [{ name: 'Ava' }] })
    const form = showForm(schema, { row: '/children/0', onPageChange: (...to) => pages.push(to) })
    expect([question('/children/0/name'), pages[0]]).toEqual([null, [1, true]])
    form.setProps({ row: undefined })
    expect([names(), find('[data-row] [data-action]')]).toEqual([['Ava'], null])
  })
})
