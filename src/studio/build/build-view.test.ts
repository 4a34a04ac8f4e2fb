// @vitest-environment happy-dom
import { fireEvent, screen, within } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { DIRECTIVE_DEFINITIONS } from '../../core/tooling.ts'
import { textOf, textsOf, typeAtFocus } from '../../renderer/test-support/journey.ts'
import { box } from '../../renderer/test-support/show-form.tsx'
import { directed, NUMBER, object, TEXT, when, YES_NO } from '../test-support/build.ts'
import { openTab, setValue, showStudio, wait } from '../test-support/show-studio.tsx'

const panel = () => within(document.querySelector('.studio-settings'))
const row = (id) => document.querySelector(`[role="treeitem"][data-id="${id}"]`)
const selected = () => document.querySelector('[role="treeitem"][aria-selected="true"]').dataset.id
const press = (text) => fireEvent.click(panel().getAllByText(text, { selector: 'button' }).at(0))

function pick(label, title) {
  const list = panel().getAllByLabelText(label, { selector: 'select' }).at(0)
  fireEvent.change(list, {
    target: { value: [...list.options].find(({ textContent }) => textContent === title).value },
  })
  return list
}

function addSetting(title) {
  fireEvent.click(pick('More settings', title).closest('[role="group"]').querySelector('button'))
}

async function build(form, id) {
  const studio = showStudio()
  await studio.paste(form)
  openTab('Build')
  if (id) fireEvent.click(row(id))
  return { ...studio, form: () => JSON.parse(studio.text()) }
}

test('a new question takes the cursor, and Ctrl+Z in its box undoes the file’s history', async () => {
  const studio = await build(object({ a: TEXT }), '/a')
  const before = studio.text()
  fireEvent.click(screen.getByText('Add a question'))
  fireEvent.click(screen.getByText('Number', { selector: 'button' }))
  typeAtFocus('Age')
  setValue(panel().getByLabelText('Lowest'), '١٨')
  setValue(panel().getByLabelText('Highest'), '9x')
  const id = selected()
  expect(studio.form().properties[id.slice(1)]).toEqual(
    directed({ ...NUMBER, minimum: 18 }, { __labels: { en: 'Age' } }),
  )
  expect(panel().getByLabelText('Highest').getAttribute('aria-invalid')).toBe('true')

  const undo = () => fireEvent.keyDown(panel().getAllByLabelText('English')[0], { key: 'z', ctrlKey: true })
  undo()
  expect([panel().getByLabelText('Lowest').value, textOf(row(id))]).toEqual(['', 'Age Number'])
  undo()
  undo()
  expect([studio.text(), document.activeElement]).toEqual([before, row('/a')])
  fireEvent.keyDown(document.activeElement, { key: 'y', ctrlKey: true })
  expect(selected()).toBe(id)
})

test('Undo keeps a renamed question selected, and takes back what was said of a removal', async () => {
  await build(object({ a: TEXT, b: TEXT }), '/b')
  const undo = () => fireEvent.click(screen.getByText('Undo'))
  setValue(panel().getByLabelText('Stored name'), 'c')
  fireEvent.keyDown(panel().getByLabelText('Stored name'), { key: 'Enter' })
  undo()
  expect(selected()).toBe('/b')
  press('Remove')
  expect(textsOf('.studio-build-message p')).toEqual(['B was removed. Undo brings it back.'])
  undo()
  expect(textsOf('.studio-build-message p')).toEqual([])
})

const WINDOWS_FILES = {
  'form.json':
    '{\r\n\t// تێبینی\r\n\t"properties": { "a": { "__metadata": { "__labels": { "en": "Old" } } } },\r\n}\r\n',
  'form.yaml': '\ufeffproperties: # تێبینی\r\n  a:\r\n    __metadata:\r\n      __labels:\r\n        en: Old # kept\r\n',
}

test.each([
  ['form.json', 'utf8'],
  ['form.yaml', 'utf8'],
  ['form.yaml', 'utf16le'],
])('%s in %s from Windows is downloaded with one new label, and every other byte as it was', async (name, encoding) => {
  const studio = await build(object({}))
  const files = [new File([Buffer.from(WINDOWS_FILES[name], encoding)], name)]
  fireEvent.change(document.querySelector('header [type="file"]'), { target: { files } })
  await wait(0)
  studio.reload()
  fireEvent.click(row('/a'))
  setValue(panel().getByLabelText('English'), 'New')

  const link = vi.spyOn(URL, 'createObjectURL')
  const follow = vi.spyOn(HTMLAnchorElement.prototype, 'click').mockReturnValue()
  onTestFinished(() => [link, follow].forEach((spy) => spy.mockRestore()))
  fireEvent.click(screen.getByText('Download'))
  const saved = Buffer.from(await link.mock.calls[0][0].arrayBuffer())
  expect(saved.toString(encoding)).toBe(WINDOWS_FILES[name].replace('Old', 'New'))
})

test('a question that is pressed in the preview is selected, and the preview turns to the selected step', async () => {
  const kids = { type: 'array', minItems: 1, items: object({ age: NUMBER }) }
  await build(
    directed(object({ a: TEXT, kids }, { required: ['kids'] }), { __steps: [{ fields: ['a'] }, { fields: ['kids'] }] }),
    'step 1',
  )
  await wait(0)
  fireEvent.click(box('/kids/0/age'))
  expect([selected(), document.querySelector('[data-selected]').dataset.field]).toEqual(['/kids/age', '/kids/0/age'])
})

test('the keyboard walks the outline and reorders it, and says where a question went', async () => {
  const studio = await build(object({ a: TEXT, b: TEXT }))
  fireEvent.keyDown(row(''), { key: 'ArrowDown' })
  fireEvent.keyDown(document.activeElement, { key: 'ArrowDown', altKey: true })
  expect([Object.keys(studio.form().properties), document.activeElement]).toEqual([['b', 'a'], row('/a')])
  expect(textsOf('.studio-build-message')).toEqual([expect.stringMatching(/^A .*2/)])
})

test('removing first says what depends on a question, and a wrong name is refused in words', async () => {
  const studio = await build(object({ a: YES_NO }, when('a', { const: true }, { properties: { b: TEXT } })), '/a')
  function rename(name) {
    setValue(panel().getByLabelText('Stored name'), name)
    fireEvent.keyDown(panel().getByLabelText('Stored name'), { key: 'Enter' })
  }
  rename('b')
  expect(textsOf('.studio-build [role="alert"]')).toEqual([expect.stringContaining('in use here')])
  rename('married')
  expect(textOf(row('/b'))).toContain('Ask this when “Married” is “Yes”.')

  press('Remove')
  expect(textsOf('[role="alertdialog"] li')).toEqual(['“B” will lose its condition on it.'])
  press('Remove it anyway')
  expect(studio.form()).toEqual(object({ b: TEXT }))
})

test('a second condition on the only choice question offers another of its choices', async () => {
  await build(object({ city: { enum: ['x', 'y'] }, b: TEXT }), '/b')
  press('Add a condition')
  press('Add a condition')
  expect(textOf(row('/b'))).toContain('Ask this when “City” is “x” or “City” is “y”.')
})

test('says which question is not finished, and which one a problem is about', async () => {
  const b = directed(TEXT, { __labels: { en: 'Job' } })
  await build(object({ a: { enum: ['choice1'] }, b, c: directed(NUMBER, { __compute: '0' }), d: { enum: ['AB'] } }))
  expect(textsOf('[role="treeitem"] [data-severity]')).toEqual(['Not finished', 'Has an error', 'Not finished'])
  expect(textsOf('.studio-problem b')[0]).toBe('Job:')
})

test('what it cannot edit is a card that leads to its line', async () => {
  await build('{\n"properties": {\n"a": {\n"type": "number",\n"multipleOf": 2 } } }', '/a')
  press('Go to line 5')
  expect(textsOf('[role="tab"][aria-selected="true"]')[0]).toBe('Schema')
  expect(textsOf('.cm-activeLine')[0]).toContain('multipleOf')
})

test('a directive gets its controls from its definition alone', async () => {
  const schema = {
    type: 'object',
    properties: { lineCount: { type: 'integer' }, like: { $ref: '#/definitions/selector' } },
  }
  DIRECTIVE_DEFINITIONS.set('__maxLines', { schema })
  onTestFinished(() => DIRECTIVE_DEFINITIONS.delete('__maxLines'))
  const studio = await build(object({ a: TEXT, b: TEXT }), '/a')
  addSetting('Max lines')
  setValue(panel().getByLabelText('Line count'), '3')
  pick('Like', 'B')
  expect(studio.form().properties.a).toEqual(directed(TEXT, { __maxLines: { lineCount: 3, like: 'b' } }))
})

test('lists and maps of options are added to, and leave nothing behind', async () => {
  const studio = await build(object({ a: NUMBER }), '/a')
  addSetting('Rules')
  fireEvent.click(panel().getByLabelText('Add: Rules'))
  setValue(panel().getByLabelText('What must hold'), 'self > 1')
  addSetting('Own words for errors')
  fireEvent.click(pick('Another entry', 'No answer').closest('[role="group"]').querySelector('button'))
  setValue(within(panel().getByText('No answer').closest('fieldset')).getByLabelText('English'), 'Say')
  expect(studio.form().properties.a.__metadata).toEqual({
    __rules: [{ must: 'self > 1' }],
    __messages: { required: { en: 'Say' } },
  })
  for (const title of ['Rules 1', 'No answer']) fireEvent.click(panel().getByLabelText(`Remove: ${title}`))
  expect(studio.form().properties.a).toEqual(NUMBER)
})
