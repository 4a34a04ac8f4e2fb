import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import { useBackend } from '../app/backend.ts'
import { Page } from '../app/layout/page.tsx'
import { STATUSES } from '../core/runtime.ts'
import { useTranslator } from '../renderer/language/language-provider.tsx'
import { FormName } from './layout/form-name.tsx'
import { WideTable } from './layout/wide-table.tsx'
import { queueOf } from './list/filter.ts'
import { listPath, withQuery } from './paths.ts'
import { formsQuery } from './queries.ts'

export function FormsPage() {
  const { t } = useTranslator()
  const forms = useQuery(formsQuery(useBackend())).data ?? []
  return (
    <Page name="office-forms" title={t('forms.title')}>
      <WideTable
        label={t('office:forms.counts')}
        headings={[t('office:form'), ...STATUSES.map((status) => t(`status:${status}`))]}
        className="office-counts"
      >
        {forms.map((form) => (
          <tr key={form.id} data-form={form.id}>
            <th scope="row">
              <Link href={listPath(form.id)} data-row="">
                <FormName form={form} />
              </Link>
              {!form.isOffered && <div className="dx-hint">{t('office:forms.retired')}</div>}
            </th>
            {STATUSES.map((status) => (
              <td key={status} data-count={status}>
                {form.counts[status] === 0 ? (
                  <span className="dx-hint">0</span>
                ) : (
                  <Link href={withQuery(listPath(form.id), queueOf(status))}>
                    {form.counts[status]}
                    <span className="dx-unseen"> {t(`status:${status}`)}</span>
                  </Link>
                )}
              </td>
            ))}
          </tr>
        ))}
      </WideTable>
    </Page>
  )
}
