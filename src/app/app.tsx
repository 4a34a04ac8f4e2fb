import { QueryClientProvider, type QueryClient } from '@tanstack/react-query'
import { useEffect, useLayoutEffect, useState } from 'react'
import { Route, Router, Switch, useLocation } from 'wouter'
import { LanguageProvider } from '../renderer/language/language-provider.tsx'
import type { Locale } from '../renderer/language/locale.ts'
import { FORM_PAGE, formIdIn, SIGNED_OUT_PATH, START_PAGE, SUBMISSIONS_PATH } from '../contract/pages.ts'
import { BackendContext, useEnvironment, type Backend } from './backend.ts'
import { forgetSavedCopy } from './drafts/tab-copy.ts'
import { useSentChannel } from './drafts/use-sent-channel.ts'
import { useRouterLocation, useRouterSearch } from './environment/use-address.ts'
import { FormImages } from './form/form-images.tsx'
import { FormPage } from './form/form-page.tsx'
import { applyLanguage } from './language/catalogues.ts'
import { LanguageSwitch } from './language/language-switch.tsx'
import { ActionRoute, ReceiptPage, SubmissionsPage, WhenIdle } from './later/lazy-pages.tsx'
import { CrashBoundary, ErrorPage } from './layout/error-page.tsx'
import { Layout } from './layout/layout.tsx'
import { FormsPage } from './pages/forms-page.tsx'
import { StartRoute } from './pages/start/start-route.tsx'
import { RequireUser } from './auth/require-user.tsx'
import { LockedPage, SignedOutPage } from './auth/signed-out-page.tsx'
import { useAuth, AuthProvider } from './auth/auth-state.tsx'

function Pages() {
  const [path] = useLocation()
  const formId = formIdIn(path) ?? ''
  const { sessionStorage } = useEnvironment()
  useSentChannel(({ form }) => forgetSavedCopy(sessionStorage, form))
  if (useAuth().isLocked) return <LockedPage />
  // A link to a later step is that of someone who has begun.
  const forVisitor = /^\/forms\/[^/]+\/(steps|review)/.test(path) ? undefined : <StartRoute id={formId} />
  return (
    <Switch>
      <Route path="/">
        <FormsPage />
      </Route>
      <Route path={SIGNED_OUT_PATH}>
        <SignedOutPage />
      </Route>
      <Route path={START_PAGE}>
        <RequireUser forVisitor={forVisitor}>{() => <StartRoute id={formId} isSignedIn />}</RequireUser>
      </Route>
      <Route path={FORM_PAGE}>
        <RequireUser forVisitor={forVisitor}>
          {(user) => (
            <FormImages id={formId}>
              <FormPage key={formId} id={formId} user={user} />
            </FormImages>
          )}
        </RequireUser>
      </Route>
      <Route path={SUBMISSIONS_PATH}>
        <RequireUser>{() => <SubmissionsPage />}</RequireUser>
      </Route>
      <Route path={`${SUBMISSIONS_PATH}/:id`}>
        {({ id }) => <RequireUser>{() => <ReceiptPage key={id} id={id} />}</RequireUser>}
      </Route>
      <Route path={`${SUBMISSIONS_PATH}/:id/*`}>
        {({ id }) => <RequireUser>{(user) => <ActionRoute key={id} id={id} user={user} />}</RequireUser>}
      </Route>
      <Route>
        <ErrorPage kind="notFound" />
      </Route>
    </Switch>
  )
}

interface Props {
  backend: Backend
  queries: QueryClient
  initialLocale: Locale
  onMounted?(): void
}

/** The whole app. It renders from its props alone, in a browser or to a string. */
export function App({ backend, queries, initialLocale, onMounted }: Props) {
  useEffect(() => onMounted?.(), [onMounted])
  const { client } = backend
  const [locale, setLocale] = useState(initialLocale)
  useLayoutEffect(() => applyLanguage(locale.language, client), [locale, client])
  return (
    <BackendContext.Provider value={backend}>
      <QueryClientProvider client={queries}>
        <Router hook={useRouterLocation} searchHook={useRouterSearch}>
          <LanguageProvider locale={locale}>
            <AuthProvider>
              <Layout languages={<LanguageSwitch onSwitch={setLocale} />}>
                <CrashBoundary>
                  <WhenIdle />
                  <Pages />
                </CrashBoundary>
              </Layout>
            </AuthProvider>
          </LanguageProvider>
        </Router>
      </QueryClientProvider>
    </BackendContext.Provider>
  )
}
