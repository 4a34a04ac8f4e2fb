import { QueryClientProvider, type QueryClient } from '@tanstack/react-query'
import { useLayoutEffect, useState } from 'react'
import { Router } from 'wouter'
import { AuthProvider } from '../app/auth/auth-state.tsx'
import { BackendContext, type Backend } from '../app/backend.ts'
import { useRouterLocation, useRouterSearch } from '../app/environment/use-address.ts'
import { applyLanguage } from '../app/language/catalogues.ts'
import { LanguageSwitch } from '../app/language/language-switch.tsx'
import { CrashBoundary } from '../app/layout/error-page.tsx'
import { LanguageProvider } from '../renderer/language/language-provider.tsx'
import type { Locale } from '../renderer/language/locale.ts'
import { Layout } from './layout/layout.tsx'
import { Pages } from './pages.tsx'

interface Props {
  backend: Backend
  queries: QueryClient
  initialLocale: Locale
}

/** The office's page. Its sign-in, API client and languages are those of the citizen's app. */
export function Office({ backend, queries, initialLocale }: Props) {
  const [locale, setLocale] = useState(initialLocale)
  useLayoutEffect(() => applyLanguage(locale.language, backend.client), [locale, backend])
  return (
    <BackendContext value={backend}>
      <QueryClientProvider client={queries}>
        <Router hook={useRouterLocation} searchHook={useRouterSearch}>
          <LanguageProvider locale={locale}>
            <AuthProvider>
              <Layout languages={<LanguageSwitch onSwitch={setLocale} />}>
                <CrashBoundary>
                  <Pages />
                </CrashBoundary>
              </Layout>
            </AuthProvider>
          </LanguageProvider>
        </Router>
      </QueryClientProvider>
    </BackendContext>
  )
}
