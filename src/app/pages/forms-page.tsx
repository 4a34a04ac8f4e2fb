import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import type { FormList } from '../../core/api.ts'
import { readableName, readLabels } from '../../core/labels.ts'
import { Text } from '../../renderer/language/text.tsx'
import { formPath } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { readTabCopy } from '../drafts/tab-copy.ts'
import { useAppWords } from '../language/use-app-words.ts'
import { Loading, Page } from '../layout/page.tsx'
import { Trouble } from '../layout/trouble.tsx'
import { SignInButton, SignInError } from '../session/sign-in-page.tsx'
import { useVisit } from '../session/visit.tsx'

/** A form with no title goes by its id. */
export const formLabels = (id: string, labels: unknown) => readLabels(labels) ?? readLabels(readableName(id))

/** Some BFFs want a sign-in even for this list, and others do not. */
export function FormsPage() {
  const { client } = useBackend()
  const { t } = useAppWords()
  const { user, hasEnded, query: who } = useVisit()
  const list = useQuery({
    queryKey: ['forms'],
    enabled: !who.isPending,
    queryFn: async () => (await client.api<FormList>('/forms')).body.forms,
  })

  if (list.isError && !list.data)
    return <Trouble error={list.error} onRetry={() => Promise.all([who.refetch(), list.refetch()])} />
  if (!list.data) return <Loading />
  return (
    <Page name="forms" title={t('forms.title')}>
      {!user && <SignInError />}
      <p>{t(list.data.length > 0 ? 'forms.text' : 'forms.none')}</p>
      <ul className="app-list">
        {list.data.map(({ id, labels, hasDraft }) => (
          <li key={id} data-form={id}>
            <Link href={formPath(id)}>
              <Text labels={formLabels(id, labels)} />
            </Link>
            {(hasDraft || (user && readTabCopy(id, user.id)?.isSaved === false)) && (
              <span className="app-tag" data-has-draft="">
                {t('forms.draft')}
              </span>
            )}
          </li>
        ))}
      </ul>
      {(!user || hasEnded) && <SignInButton />}
    </Page>
  )
}
