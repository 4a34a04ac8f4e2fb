// @vitest-environment happy-dom
import { act, render, screen } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { fullCatalogue } from '../../locales/catalogue.ts'
import { LanguageProvider, useTranslator } from './language-provider.tsx'
import { Locale } from './locale.ts'

const { form, app, changes } = fullCatalogue().en
const Feature = () => <p>{useTranslator('changes').t('changes:after')}</p>

test('a feature whose texts cannot be downloaded is still drawn, and gets them when the link is back', async () => {
  const loadTexts = vi.fn().mockRejectedValue(new Error('Offline'))
  const locale = new Locale('en', { en: { form, app } }, loadTexts)
  await act(async () => {
    render(
      <LanguageProvider locale={locale}>
        <Feature />
      </LanguageProvider>,
    )
  })
  screen.getByText('Loading…')
  loadTexts.mockResolvedValue({ en: { changes } })
  await act(async () => void dispatchEvent(new Event('online')))
  expect(document.body.textContent).toBe('It is now:')
})
