// @vitest-environment happy-dom
import { cleanup, render } from '@testing-library/react'
import { afterEach, expect, test } from 'vitest'
import { fullCatalogue } from '../../locales/catalogue.ts'
import { LanguageProvider } from '../language/language-provider.tsx'
import { Locale } from '../language/locale.ts'
import { ImageBaseContext } from './image-base-context.ts'
import { Markdown } from './markdown.tsx'

afterEach(cleanup)

function show(text: string, language: 'en' | 'ckb' = 'en') {
  return render(
    <LanguageProvider locale={new Locale(language, fullCatalogue())}>
      <ImageBaseContext value="/pictures/">
        <Markdown labels={{ en: text }} />
      </ImageBaseContext>
    </LanguageProvider>,
  ).container.firstElementChild as Element
}

test('draws paragraphs, bold, lists and tables', () => {
  expect(show('A **b** & "c"\r\nd\n\n- e\n\n3. f').innerHTML).toBe(
    '<p>A <strong>b</strong> &amp; "c"<br>d</p><ul><li>e</li></ul><ol start="3"><li>f</li></ol>',
  )
  const cells = show('| Kind | Fee |\n|---|--:|\n| New | *5* |').querySelectorAll('th[scope=col], td')
  expect([...cells].map((cell) => cell.innerHTML)).toEqual(['Kind', 'Fee', 'New', '<em>5</em>'])
})

test('ranks headings under the page’s own, skipping no level', () => {
  expect(show('# A\n#### B\n# C').innerHTML).toBe('<h2>A</h2><h3>B</h3><h2>C</h2>')
})

test.each(['<script>alert(1)</script>', '<img src=x onerror=alert(1)>', 'a <b>c</b> <!-- d -->', '    <i>e</i>'])(
  'HTML stays text: %s',
  (html) => {
    const shown = show(html)
    expect([shown.textContent.trim(), shown.querySelector('p *')]).toEqual([html.trim(), null])
  },
)

test('a page opens in a new tab, and a number reads left to right', () => {
  const [page, phone] = show('[Fees](/fees) [0750 123](tel:+964750123)').querySelectorAll('a')
  expect([page.target, page.rel, page.title]).toEqual(['_blank', 'noopener noreferrer', 'Opens in a new tab'])
  expect([phone.target, phone.dir]).toEqual(['', 'ltr'])
})

test('a refused link or image leaves its words', () => {
  expect(show('[a](javascript:alert(1)) ![b](https://example.org/b.png) http://example.org').innerHTML).toBe(
    '<p>a b http://example.org</p>',
  )
})

test('an image is loaded from where the page says', () => {
  expect(show('![Card](<./images/id card.png>)').querySelector('img').getAttribute('src')).toBe(
    '/pictures/images/id%20card.png',
  )
})

test('a text in another language says so', () => {
  const shown = show('Hello', 'ckb')
  expect([shown.getAttribute('lang'), shown.getAttribute('dir')]).toEqual(['en', 'ltr'])
})
