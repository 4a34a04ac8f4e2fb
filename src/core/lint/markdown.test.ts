import { expect, test } from 'vitest'
import { checkMarkdown } from './markdown.ts'

const codesOf = (text: string) => [...checkMarkdown({ en: text }, '/text')].map(({ code }) => code)

test.each([
  'https://example.org/a?b=c&d',
  'HTTPS://example.org',
  'mailto:a@example.org',
  'tel:+9647501234567',
  '/help',
  'fees.pdf',
])('takes a link to %s', (address) => expect(codesOf(`[a](${address})`)).toEqual([]))

test.each([
  '[a](http://example.org)',
  '[a](JavaScript:alert(1))',
  '[a](<java\tscript:alert(1)>)',
  '[a](javascript&#58;alert(1))',
  '[a](data:text/html,b)',
  '[a](//example.org)',
  '[a](/\\example.org)',
  '[a](https:example.org)',
  '[a]()',
  '<ftp://example.org>',
  '[a][b]\n\n[b]: file:///c',
  '| a |\n|---|\n| **[b](http://example.org)** |',
  '- > [a](http://example.org)',
])('refuses the link in %j', (text) => expect(codesOf(text)).toEqual(['bad_link']))

test.each(['https://example.org/a.png', '../a.png', 'a/%2e%2e/b.png', '/a.png', '.hidden/a.png', 'form.json', '%.png'])(
  'refuses the image %s',
  (address) => expect(codesOf(`![a](${address})`)).toEqual(['bad_image']),
)

test('asks for an image’s description, in the language that lacks it', () => {
  expect([...checkMarkdown({ en: '![Card](a.png)', ar: '![](a.png)' }, '/text')]).toMatchObject([
    { pointer: '/text/ar', code: 'no_alt_text', severity: 'warning' },
  ])
})

test.each([
  ['long', 'a'.repeat(20_001)],
  ['full of marks', '*a '.repeat(1001)],
  ['deep', `${'- '.repeat(21)}a`],
  ['wide', '|a'.repeat(22)],
])('refuses a text that is too %s', (_, text) => expect(codesOf(text)).toEqual(['too_large']))
