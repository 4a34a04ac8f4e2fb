import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { exportPath, withQuery } from '../paths.ts'
import { useApiPrefix, type OfficeForm } from '../queries.ts'

/** Plain links, so that the browser streams a file of any size to disk. */
export function Downloads({ form, isFiltered }: { form: OfficeForm; isFiltered: boolean }) {
  const { t, language } = useTranslator()
  const prefix = useApiPrefix()
  const files = [
    { name: 'Excel (xlsx)', query: { format: 'xlsx', language } },
    { name: 'CSV (,)', query: { format: 'csv' } },
    { name: 'CSV (;)', query: { format: 'csv', delimiter: ';' } },
    { name: 'JSON Lines', query: { format: 'jsonl' } },
  ]
  const total = Object.values(form.counts).reduce((sum, count) => sum + count, 0)
  return (
    <section className="office-downloads">
      <h2>{t('office:download')}</h2>
      {isFiltered && (
        <p className="dx-notice" data-notice="unfiltered">
          {t('office:download.unfiltered', { number: total })}
        </p>
      )}
      <p className="dx-hint">{t('office:download.hint')}</p>
      <ul className="dx-actions">
        {files.map(({ name, query }) => (
          <li key={name}>
            <a href={withQuery(prefix + exportPath(form.id), query)} download dir="ltr" lang="en" translate="no">
              {name}
            </a>
          </li>
        ))}
      </ul>
    </section>
  )
}
