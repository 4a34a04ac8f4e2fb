// @vitest-environment happy-dom
import { toFieldPathId } from '@rjsf/utils'
import { fireEvent, screen } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { group, text } from '../../../core/test-support/forms.ts'
import { box, press, question, showForm, type } from '../../test-support/show-form.tsx'

const number = { type: 'number' }
const PLACE = group(
  { who: text, place: group({ lat: number, lon: number }, { required: ['lat', 'lon'] }) },
  { required: ['place'] },
)

/** Has RJSF draw its children. */
function Columns({ schema, uiSchema, formData, errorSchema, fieldPathId, registry, onChange, onBlur, onFocus }) {
  const { SchemaField } = registry.fields
  return (
    <div data-testid="columns" data-json={JSON.stringify(formData)}>
      {Object.keys(schema.properties).map((name) => (
        <SchemaField
          key={name}
          name={name}
          schema={schema.properties[name]}
          uiSchema={uiSchema[name]}
          formData={formData?.[name]}
          errorSchema={errorSchema?.[name]}
          required={schema.required?.includes(name)}
          fieldPathId={toFieldPathId(name, registry.globalFormOptions, fieldPathId)}
          {...{ registry, onChange, onBlur, onFocus }}
        />
      ))}
    </div>
  )
}

/** Draws its own controls. */
function Position({ formData, fieldPathId, registry, onChange }) {
  return ['lat', 'lon'].map((name) => (
    <input
      key={name}
      id={toFieldPathId(name, registry.globalFormOptions, fieldPathId).$id}
      aria-label={name}
      value={formData[name] ?? ''}
      onChange={({ target }) => onChange({ ...formData, [name]: parseFloat(target.value) }, fieldPathId.path)}
    />
  ))
}

const enter = (label, value) => fireEvent.change(screen.getByLabelText(label), { target: { value } })
const follow = (pointer) => fireEvent.click(document.querySelector(`[data-error="${pointer}"]`))

test.for([
  ['by name', { uiSchema: { place: { 'ui:field': 'columns' } }, fields: { columns: Columns } }],
  ['as a component', { uiSchema: { place: { 'ui:field': Columns } } }],
])("a group's field, given %s, has its children drawn as whole questions", async ([, props]) => {
  const { answers } = showForm(PLACE, { ...props, initialAnswers: { who: 'Aram' } })
  box('/place/lat').focus()
  type('/place/lat', '36.2')
  expect(document.activeElement).toBe(box('/place/lat'))
  expect(screen.getByTestId('columns').dataset.json).toBe('{"lat":36.2}')
  await press('Continue')
  expect(question('/place').querySelectorAll('.dx-error')).toHaveLength(1)
  follow('/place/lon')
  expect(document.activeElement).toBe(screen.getByLabelText('Lon'))
  type('/place/lon', '٤٤')
  expect(answers()).toEqual({ who: 'Aram', place: { lat: 36.2, lon: 44 } })
})

test('a field with its own controls writes at its path, and its errors are shown and reached', async () => {
  const { answers } = showForm(PLACE, {
    uiSchema: { place: { 'ui:field': Position } },
    initialAnswers: { who: 'Aram' },
  })
  enter('lat', '36')
  await press('Continue')
  const error = () => question('/place').querySelector('.dx-error')
  expect(error().textContent).toBe(document.querySelector('[data-error="/place/lon"]').textContent)
  follow('/place/lon')
  expect(document.activeElement).toBe(screen.getByLabelText('lon'))
  enter('lon', '44')
  expect(error()).toBeNull()
  expect(answers()).toEqual({ who: 'Aram', place: { lat: 36, lon: 44 } })
  enter('lon', '')
  expect(answers().place).toEqual({ lat: 36 })
})

test('a field that gives no path changes its own answer alone, and keeps what it never saw', () => {
  const onChange = vi.fn()
  const Setter = (props) => <input aria-label="set" onChange={() => props.onChange({ ...props.formData, lat: 1 })} />
  const schema = group({ who: text, place: group({ lat: number, day: { ...text, format: 'date' } }) })
  const place = { day: { day: '3', month: '' }, formerly: 'kept' }
  showForm(schema, { uiSchema: { place: { 'ui:field': Setter } }, initialAnswers: { who: 'Aram', place }, onChange })
  enter('set', 'x')
  expect(onChange.mock.lastCall[0]).toEqual({ who: 'Aram', place: { ...place, lat: 1 } })
})

test('a field may wrap the usual one, and hears the changes inside it', () => {
  function Shouting(props) {
    const { ObjectField } = props.registry.fields
    return <ObjectField {...props} onChange={(value, path) => props.onChange(value.toUpperCase(), path)} />
  }
  const { answers } = showForm(group({ car: group({ plate: text }) }), { uiSchema: { car: { 'ui:field': Shouting } } })
  type('/car/plate', 'a12')
  expect(answers()).toEqual({ car: { plate: 'A12' } })
})

test('a field for every group follows conditions and steps', async () => {
  const schema = group(
    { a: text, last: text },
    {
      if: { required: ['a'] },
      then: { properties: { b: text } },
      __metadata: { __steps: [{ fields: ['a', 'b'] }, { fields: ['last'] }] },
    },
  )
  showForm(schema, { fields: { ObjectField: Columns } })
  const asked = () => [...screen.getByTestId('columns').children].map((frame) => frame.dataset.field)
  expect(asked()).toEqual(['/a'])
  type('/a', 'x')
  expect(asked()).toEqual(['/a', '/b'])
  await press('Continue')
  expect(asked()).toEqual(['/last'])
})

test('a field for a list adds a row by its path', () => {
  const Tags = ({ formData, fieldPathId, onChange }) => (
    <input aria-label="tag" onChange={({ target }) => onChange(target.value, [...fieldPathId.path, formData.length])} />
  )
  const { answers } = showForm(group({ tags: { type: 'array', items: text } }), {
    uiSchema: { tags: { 'ui:field': Tags } },
    initialAnswers: { tags: ['a'] },
  })
  enter('tag', 'b')
  expect(answers()).toEqual({ tags: ['a', 'b'] })
})

test('a name that nobody registered leaves the usual question', () => {
  showForm(group({ who: text }), { uiSchema: { who: { 'ui:field': 'constructor' } } })
  expect(box('/who').className).toContain('dx-input')
})
