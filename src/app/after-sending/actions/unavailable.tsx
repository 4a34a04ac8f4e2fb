import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Submission } from '../../../contract/api/submissions.ts'
import { receiptPath } from '../../../contract/pages.ts'
import type { TextKey } from '../../../locales/keys.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'
import { Page } from '../../layout/page.tsx'
import { statusTitle } from '../status.tsx'

export function ReceiptLink({ id }: { id: string }) {
  return (
    <Link href={receiptPath(id)} data-action="receipt">
      {useTranslator('status').t('status:toReceipt')}
    </Link>
  )
}

interface Props {
  title: TextKey
  submission: Submission
  children?: ReactNode
}

/** For an address that was kept, or reached by Back, after the submission has moved on. */
export function UnavailablePage({ title, submission, children }: Props) {
  const { t } = useTranslator('status')
  return (
    <Page name="unavailable" title={t(title)}>
      <p>{t(statusTitle(submission))}.</p>
      <ReceiptLink id={submission.id} />
      {children}
    </Page>
  )
}
