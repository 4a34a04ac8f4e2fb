// @vitest-environment happy-dom
import { screen } from '@testing-library/react'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { readForm } from '../core/tooling.ts'
import { group, text } from '../core/test-support/forms.ts'
import { loadParts, mentions } from './lazy-module.ts'
import { lazyPart } from './lazy-part.tsx'
import { SchemaForm } from './schema-form.tsx'
import { press, showForm } from './test-support/show-form.tsx'

const module = { default: () => <p>Arrived</p> }
const once = (load) => load()
const showPart = (Part) => showForm(group({ a: text }), { uiSchema: { a: { 'ui:widget': Part } } })

test('only a form that needs a part downloads it, and then draws it at once', async () => {
  const load = vi.fn().mockRejectedValueOnce(new Error('Offline')).mockResolvedValue(module)
  const Part = lazyPart({ load, isNeededBy: (form) => mentions(form, 'rare') })
  await loadParts(readForm(group({ rarely: text })), once)
  expect(load).not.toHaveBeenCalled()
  const form = readForm(group({ rare: text }))
  await expect(loadParts(form, once)).rejects.toThrow('Offline')
  await loadParts(form, once)
  expect(renderToString(<Part />)).toBe('<p>Arrived</p>')
})

test("a part's own parts come with it, so that a server's page and the browser's agree", async () => {
  const isNeededBy = (form) => mentions(form, 'nested')
  async function load() {
    await Promise.resolve()
    return { default: lazyPart({ load: async () => module, isNeededBy }) }
  }
  const Outer = lazyPart({ load, isNeededBy })
  await loadParts(readForm(group({ nested: text })), once)
  expect(renderToString(<Outer />)).toBe('<p>Arrived</p>')
})

test('a part that was not foreseen is fetched when drawn, and offered again after a dropped link', async () => {
  const load = vi.fn().mockRejectedValueOnce(new Error('Offline')).mockResolvedValue(module)
  showPart(lazyPart({ load, isNeededBy: () => false }))
  await press((await screen.findByRole('button', { name: /again/ })).textContent)
  await screen.findByText('Arrived')
})

test('a fallback stands in for a part that is missing', () => {
  showPart(lazyPart({ load: () => new Promise(() => {}), isNeededBy: () => false, fallback: () => <p>Plain</p> }))
  screen.getByText('Plain')
})

test('<SchemaForm> draws the file widget and the search box on a server', () => {
  const schema = group({
    scan: { ...text, format: 'data-url' },
    code: { enum: Array.from({ length: 100 }, (_, n) => n) },
  })
  const html = renderToString(<SchemaForm schema={schema} onSubmit={() => {}} />)
  expect(html).toContain('type="file"')
  expect(html).toContain('type="search"')
})
