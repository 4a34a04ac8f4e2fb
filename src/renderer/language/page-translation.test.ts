// @vitest-environment happy-dom
import { cleanup, fireEvent } from '@testing-library/react'
import { describe, expect, test } from 'vitest'
import { group, text, when } from '../../core/test-support/forms.ts'
import { box, press, question, showForm, type } from '../test-support/show-form.tsx'

const font = (words) => Object.assign(document.createElement('font'), { textContent: words })
const upper = (node) => node.data.toUpperCase()

/** Ways in which a translator can put its words, here capitals, in the place of a text node. */
const TRANSLATORS = {
  replaces: (node) => node.parentNode.replaceChild(font(upper(node)), node),
  'inserts, then removes'(node) {
    node.parentNode.insertBefore(font(upper(node)), node)
    node.parentNode.removeChild(node)
  },
  wraps(node) {
    const wrapper = font('')
    node.parentNode.replaceChild(wrapper, node)
    wrapper.append(node)
    node.data = upper(node)
  },
  'merges neighbours'(node) {
    const before = node.previousSibling
    if (before?.nodeName !== 'FONT') return TRANSLATORS.replaces(node)
    before.textContent += upper(node)
    node.remove()
  },
}

const textsIn = (node) =>
  node.nodeName === 'FONT' || node.getAttribute?.('translate') === 'no'
    ? []
    : node instanceof Text
      ? [node]
      : [...node.childNodes].flatMap(textsIn)

const schema = group(
  {
    country: { enum: ['Iraq', 'Turkey'] },
    name: { ...text, minLength: 3, __metadata: { __labels: { en: 'Name', ar: 'الاسم' } } },
    rows: { type: 'array', items: text },
    again: { ...text, __metadata: { __enumFrom: ['name'] } },
  },
  {
    required: ['name'],
    ...when('country', 'Iraq', group({ city: { enum: ['Erbil', 'Duhok'] } }), {
      else: group({ city: { enum: ['Van', 'Mardin', 'Urfa'] } }, { required: ['city'] }),
    }),
  },
)

async function journey(afterEachChange) {
  const { setProps } = showForm(
    schema,
    { initialAnswers: { country: 'Iraq', rows: ['a', 'b'] } },
    { guardsTranslation: true },
  )
  const steps = [
    () => fireEvent.click(question('/country').querySelector('[value="Turkey"]')),
    () => press(/continue/i),
    () => type('/name', 'Al'),
    () => type('/name', 'Alan'),
    () => fireEvent.click(box('/city')),
    () => press(/remove rows 1/i),
    () => press(/bring back/i),
    () => setProps({ language: 'ar' }),
    () => setProps({ language: 'en' }),
    () => press(/continue/i),
    () => setProps({ answers: { country: 'Iraq', city: 'Duhok', name: 'Lana' } }),
    () => setProps({ language: 'ckb' }),
  ]
  const pages = []
  for (const step of steps) {
    await afterEachChange()
    await step()
    pages.push(document.body.textContent.toUpperCase())
  }
  cleanup()
  return pages
}

describe.for(Object.entries(TRANSLATORS))('under a translator that %s', ([, translate]) => {
  const translatePage = async () => {
    textsIn(document.body).forEach(translate)
    await new Promise((resolve) => setTimeout(resolve))
  }

  test('the page says after every change what it would say untranslated', async () => {
    const untranslated = await journey(() => {})
    expect(new Set(untranslated).size).toBeGreaterThan(8)
    expect(await journey(translatePage)).toEqual(untranslated)
  })

  test('what the citizen typed is left as it is, as a choice and on the review page', async () => {
    showForm(schema, { initialAnswers: { country: 'Iraq', name: 'Alan', again: 'Alan' } }, { guardsTranslation: true })
    await translatePage()
    expect(question('/again').textContent).toContain('Alan')
    await press(/continue/i)
    await translatePage()
    const shown = (name) => document.querySelector(`[data-answer="/${name}"] dd`).textContent
    expect(['country', 'name', 'again'].map(shown)).toEqual(['IRAQ', 'Alan', 'Alan'])
  })
})
