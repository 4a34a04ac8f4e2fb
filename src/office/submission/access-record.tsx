import { useState } from 'react'
import type { OfficeSubmission } from '../../contract/api/office-page.ts'
import { STATUSES } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Verbatim } from '../../renderer/language/verbatim.tsx'
import { When } from '../layout/when.tsx'
import { WideTable } from '../layout/wide-table.tsx'

type Access = OfficeSubmission['accesses'][number]

interface Props {
  accesses: Access[]
  sender: string
  zone: string
  fileName(id: string): string | undefined
}

/** Who opened or changed what. It can be long, so its rows are drawn only once it is opened. */
export function AccessRecord({ accesses, sender, zone, fileName }: Props) {
  const { t } = useTranslator()
  const [isOpen, setOpen] = useState(false)

  function detailOf({ action, detail }: Access): string | undefined {
    if (detail === undefined) return undefined
    if (action === 'opened' || action === 'revised') return t('office:revision', { number: detail })
    if (action === 'opened_file') return fileName(detail)
    const status = STATUSES.find((each) => each === detail)
    return status ? t(`status:${status}`) : detail
  }

  const headings = [t('office:record.when'), t('office:record.who'), t('office:record.what')]
  return (
    <details className="office-record" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{t('office:record')}</summary>
      {isOpen && (
        <WideTable label={t('office:record')} headings={headings}>
          {accesses.map((access, index) => (
            <tr key={index} data-access={access.action}>
              <td>
                <When instant={access.at} zone={zone} />
              </td>
              <td className="office-sender">
                {access.user === null ? (
                  t('office:record.erased')
                ) : access.user === sender ? (
                  t('office:record.sender')
                ) : (
                  <Verbatim text={access.user} />
                )}
              </td>
              <td>
                {t(`office:record.${access.action}`)} <bdi className="dx-hint">{detailOf(access)}</bdi>
              </td>
            </tr>
          ))}
        </WideTable>
      )}
    </details>
  )
}
