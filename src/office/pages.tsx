import { useQuery } from '@tanstack/react-query'
import { useEffect, useState } from 'react'
import { Route, Switch, useLocation } from 'wouter'
import { useAuth } from '../app/auth/auth-state.tsx'
import { RequireUser } from '../app/auth/require-user.tsx'
import { SignInButton, SignInError } from '../app/auth/sign-in-page.tsx'
import { LockedPage } from '../app/auth/signed-out-page.tsx'
import { useBackend, useEnvironment } from '../app/backend.ts'
import { Loading, Page } from '../app/layout/page.tsx'
import { OFFICE_PATH } from '../contract/pages.ts'
import { useTranslator } from '../renderer/language/language-provider.tsx'
import { CountsPage } from './counts-page.tsx'
import { FormsPage } from './forms-page.tsx'
import { FailurePage, NotFoundPage } from './layout/failure-page.tsx'
import { ListPage } from './list/list-page.tsx'
import { FORMS_PATH, idIn } from './paths.ts'
import { formsQuery } from './queries.ts'
import { SubmissionPage } from './submission/submission-page.tsx'

function StaffSignInPage() {
  const { t } = useTranslator()
  return (
    <Page name="sign-in" title={t('signIn.title')}>
      <SignInError />
      <p>{t('office:signIn')}</p>
      <SignInButton />
    </Page>
  )
}

/** The pages that are shared with the citizen's app link into it, and it is another bundle. */
function CitizensApp() {
  const environment = useEnvironment()
  useEffect(() => environment.reload(), [environment])
  return <Loading />
}

function StaffPages({ user }: { user: string }) {
  const [path] = useLocation()
  const list = useQuery(formsQuery(useBackend()))
  const [lastOpened, setLastOpened] = useState<string>()
  if (!list.data) return list.isError ? <FailurePage error={list.error} onRetry={list.refetch} /> : <Loading />
  const id = idIn(path)
  const form = list.data.find((each) => each.id === id)
  return (
    <Switch>
      <Route path={OFFICE_PATH}>
        <FormsPage />
      </Route>
      <Route path={`${FORMS_PATH}/:id/submissions`}>
        {form ? <ListPage key={id} form={form} lastOpened={lastOpened} /> : <NotFoundPage />}
      </Route>
      <Route path={`${FORMS_PATH}/:id/counts`}>{form ? <CountsPage key={id} form={form} /> : <NotFoundPage />}</Route>
      <Route path={`${OFFICE_PATH}/submissions/:id`}>
        <SubmissionPage key={id} id={id} user={user} onOpened={setLastOpened} />
      </Route>
      <Route>
        <NotFoundPage />
      </Route>
    </Switch>
  )
}

export function Pages() {
  const [path] = useLocation()
  if (useAuth().isLocked) return <LockedPage />
  if (!path.toLowerCase().startsWith(OFFICE_PATH)) return <CitizensApp />
  return <RequireUser forVisitor={<StaffSignInPage />}>{({ id }) => <StaffPages user={id} />}</RequireUser>
}
