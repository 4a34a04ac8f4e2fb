import { Link } from 'wouter'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Verbatim } from '../../renderer/language/verbatim.tsx'
import { StatusTag } from '../layout/status-tag.tsx'
import { When } from '../layout/when.tsx'
import { WideTable } from '../layout/wide-table.tsx'
import type { ListedPage } from './find-submissions.ts'

interface Props {
  rows: ListedPage['rows']
  zone: string
  addressOf(id: string): string
}

export function SubmissionTable({ rows, zone, addressOf }: Props) {
  const { t } = useTranslator()
  const headings = [t('office:reference'), t('office:sentAt'), t('office:sender.account'), t('office:status')]
  return (
    <WideTable label={t('office:list')} headings={headings}>
      {rows.map(({ id, reference, submittedAt, user, status, revision, owed }) => (
        <tr key={id}>
          <th scope="row" className="office-reference">
            <Link href={addressOf(id)} data-row={id}>
              <Verbatim text={reference} isLeftToRight />
            </Link>
          </th>
          <td>
            <When instant={submittedAt} zone={zone} />
          </td>
          <td className="office-sender">
            <Verbatim text={user} />
          </td>
          <td>
            <StatusTag status={status} />{' '}
            {revision > 1 && <span className="office-mark">{t('office:revision', { number: revision })}</span>}{' '}
            {owed.length > 0 && <span className="office-mark">{t('office:owed.count', { number: owed.length })}</span>}
          </td>
        </tr>
      ))}
    </WideTable>
  )
}
