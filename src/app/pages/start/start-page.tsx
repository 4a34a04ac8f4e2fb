import { useQuery } from '@tanstack/react-query'
import { Link, Redirect } from 'wouter'
import type { StartPageReply } from '../../../contract/api/start-pages.ts'
import { formPath, START_PAGES_PATH } from '../../../contract/pages.ts'
import { closure, DEFAULT_ZONE, openingAt, pickText, startPageOf, titleOf } from '../../../core/runtime.ts'
import { OpeningText } from '../../../renderer/form-pages/opening-text.tsx'
import { useLocale } from '../../../renderer/language/language-provider.tsx'
import { Text } from '../../../renderer/language/text.tsx'
import { Markdown } from '../../../renderer/markdown/markdown.tsx'
import { useAuth } from '../../auth/auth-state.tsx'
import { SignInButton, SignInError } from '../../auth/sign-in-page.tsx'
import { useBackend } from '../../backend.ts'
import { FormImages } from '../../form/form-images.tsx'
import { useAppTranslator } from '../../language/use-app-translator.ts'
import { ErrorPage } from '../../layout/error-page.tsx'
import { Loading, Page } from '../../layout/page.tsx'
import { formQuery } from '../../queries.ts'
import { formLabels } from '../forms-page.tsx'

export default function StartPage({ id, publicPage }: { id: string; publicPage?: StartPageReply }) {
  return publicPage ? (
    <FormImages id={id} base={START_PAGES_PATH}>
      <Content page={publicPage} />
    </FormImages>
  ) : (
    <FormImages id={id}>
      <SignedInStartPage id={id} />
    </FormImages>
  )
}

/** Read from the form itself, which works for one by invitation too, and has the questions ready for Start. */
function SignedInStartPage({ id }: { id: string }) {
  const { data, error, refetch } = useQuery(formQuery(useBackend(), id, useLocale()))
  if (!data) return error ? <ErrorPage error={error} onRetry={refetch} /> : <Loading />
  const page = startPageOf(data.form)
  if (!page) return <Redirect to={formPath(id)} replace />
  return <Content page={{ id, labels: titleOf(closure(data.form.schema.root)) ?? {}, ...page }} />
}

function Content({ page: { id, labels, text, open } }: { page: StartPageReply }) {
  const { client } = useBackend()
  const { language } = useAppTranslator()
  const title = formLabels(id, labels)
  const opening = openingAt(open, open?.timeZone ?? DEFAULT_ZONE, client.now())
  const isOpen = opening.state === 'open'
  const heading = (
    <h1 tabIndex={-1}>
      <Text labels={title} />
    </h1>
  )
  return (
    <Page name="start" title={pickText(title, language).text} heading={heading}>
      <SignInError />
      {opening.bound && (
        <p className={isOpen ? 'dx-lead' : 'dx-banner'} data-notice={isOpen ? 'deadline' : 'not-open'}>
          <OpeningText opening={opening} />
        </p>
      )}
      <Markdown labels={text} />
      <p className="dx-actions">{isOpen ? <StartButton id={id} /> : <WaysOn />}</p>
    </Page>
  )
}

function StartButton({ id }: { id: string }) {
  const { t } = useAppTranslator()
  const { user, signIn } = useAuth()
  return user ? (
    <Link href={formPath(id)} className="dx-button" data-action="start">
      {t('start.now')}
    </Link>
  ) : (
    <button type="button" className="dx-button" data-action="sign-in" onClick={signIn}>
      {t('start.signIn')}
    </button>
  )
}

/** A visitor may still want to sign in, to read a draft or a receipt. */
function WaysOn() {
  const { t } = useAppTranslator()
  return (
    <>
      {!useAuth().user && <SignInButton />}
      <Link href="/">{t('forms.all')}</Link>
    </>
  )
}
