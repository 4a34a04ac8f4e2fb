import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import type { FormList } from '../../contract/api/forms.ts'
import type { StartPageList } from '../../contract/api/start-pages.ts'
import { readableName, readLabels } from '../../core/runtime.ts'
import { Text } from '../../renderer/language/text.tsx'
import { formPath, formStartPath } from '../../contract/pages.ts'
import { statusOf, type Client } from '../api/client.ts'
import { loadPublic } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { readTabCopy } from '../drafts/tab-copy.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { Loading, Page } from '../layout/page.tsx'
import { ErrorPage } from '../layout/error-page.tsx'
import { SignInButton, SignInError } from '../auth/sign-in-page.tsx'
import { useAuth } from '../auth/auth-state.tsx'

/** A form with no title goes by its id. */
export const formLabels = (id: string, labels: unknown) => readLabels(labels) ?? readLabels(readableName(id))

/** Some APIs want a sign-in even for this list, and others do not. Of the first, a visitor gets the start pages. */
async function loadList(client: Client, isVisitor: boolean): Promise<FormList & { isPublic?: boolean }> {
  try {
    return (await client.api<FormList>('/forms')).body
  } catch (error) {
    const list = isVisitor && statusOf(error) === 401 ? await loadPublic<Partial<StartPageList>>(client) : undefined
    if (!list?.forms?.length) throw error
    return { forms: list.forms, isPublic: true }
  }
}

export function FormsPage() {
  const { client, environment } = useBackend()
  const { t } = useAppTranslator()
  const { user, hasSessionEnded, query: userQuery } = useAuth()
  const list = useQuery({
    queryKey: ['forms'],
    enabled: !userQuery.isPending,
    queryFn: () => loadList(client, !user),
  })

  if (list.isError && !list.data)
    return <ErrorPage error={list.error} onRetry={() => Promise.all([userQuery.refetch(), list.refetch()])} />
  if (!list.data) return <Loading />
  const { forms, isPublic } = list.data
  const hasUnsaved = (id: string) => user && readTabCopy(environment.sessionStorage, id, user.id)?.isSaved === false
  return (
    <Page name={isPublic ? 'sign-in' : 'forms'} title={t('forms.title')}>
      {!user && <SignInError />}
      <p>{t(forms.length > 0 ? 'forms.text' : 'forms.none')}</p>
      <ul className="app-list">
        {forms.map(({ id, labels, hasDraft, hasStartPage = isPublic }) => {
          const isBegun = hasDraft || hasUnsaved(id)
          return (
            <li key={id} data-form={id}>
              <Link href={hasStartPage && !isBegun ? formStartPath(id) : formPath(id)}>
                <Text labels={formLabels(id, labels)} />
              </Link>
              {isBegun && (
                <span className="app-tag" data-has-draft="">
                  {t('forms.draft')}
                </span>
              )}
            </li>
          )
        })}
      </ul>
      {(!user || hasSessionEnded) && <SignInButton />}
    </Page>
  )
}
