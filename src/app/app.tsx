import { useEffect, useLayoutEffect, useState } from 'react'
import { Route, Switch, useLocation } from 'wouter'
import { LanguageProvider } from '../renderer/language/language-provider.tsx'
import { formIdIn } from './api/head-start.ts'
import { useBackend } from './backend.ts'
import { forgetSavedCopy } from './drafts/tab-copy.ts'
import { useSentNews } from './drafts/use-sent-news.ts'
import { FormPage } from './form/form-page.tsx'
import { applyLanguage, type Tongue } from './language/catalogues.ts'
import { LanguageSwitch } from './language/language-switch.tsx'
import { CrashBoundary, Trouble } from './layout/trouble.tsx'
import { Layout } from './layout/layout.tsx'
import { FormsPage } from './pages/forms-page.tsx'
import { ReceiptPage } from './pages/receipt-page.tsx'
import { SubmissionsPage } from './pages/submissions-page.tsx'
import { NeedsUser, SignInPage } from './session/sign-in-page.tsx'
import { VisitProvider } from './session/visit.tsx'

function Pages() {
  const formId = formIdIn(useLocation()[0]) ?? ''
  useSentNews(({ form }) => forgetSavedCopy(form))
  return (
    <Switch>
      <Route path="/">
        <FormsPage />
      </Route>
      <Route path="/signed-out">
        <SignInPage hasSignedOut />
      </Route>
      <Route path={/^\/forms\/[^/]+(?:\/review|\/steps\/\d+)?\/?$/}>
        <NeedsUser>{(user) => <FormPage key={formId} id={formId} user={user} />}</NeedsUser>
      </Route>
      <Route path="/submissions">
        <NeedsUser>{() => <SubmissionsPage />}</NeedsUser>
      </Route>
      <Route path="/submissions/:id">
        {({ id }) => <NeedsUser>{() => <ReceiptPage key={id} id={id} />}</NeedsUser>}
      </Route>
      <Route>
        <Trouble kind="notFound" />
      </Route>
    </Switch>
  )
}

export function App({ firstTongue, onShown }: { firstTongue: Tongue; onShown(): void }) {
  useEffect(onShown, [onShown])
  const { client } = useBackend()
  const [tongue, setTongue] = useState(firstTongue)
  useLayoutEffect(() => applyLanguage(tongue.language, client), [tongue, client])
  return (
    <LanguageProvider {...tongue}>
      <VisitProvider>
        <Layout languages={<LanguageSwitch onSwitch={setTongue} />}>
          <CrashBoundary>
            <Pages />
          </CrashBoundary>
        </Layout>
      </VisitProvider>
    </LanguageProvider>
  )
}
