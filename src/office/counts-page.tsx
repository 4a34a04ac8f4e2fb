import { useQuery } from '@tanstack/react-query'
import { Fragment, useId, type ReactNode } from 'react'
import { Link } from 'wouter'
import { useBackend } from '../app/backend.ts'
import { Loading, Page } from '../app/layout/page.tsx'
import type { FormCounts } from '../contract/api/office-page.ts'
import { useTranslator } from '../renderer/language/language-provider.tsx'
import { Text } from '../renderer/language/text.tsx'
import { FailurePage } from './layout/failure-page.tsx'
import { FormName } from './layout/form-name.tsx'
import { countsPath, listPath } from './paths.ts'
import type { OfficeForm } from './queries.ts'

interface Bar {
  label: ReactNode
  count: number
}

/** A table with a bar in each row, so that it reads without the bars too. `scale` is the count of a full bar. */
function Chart({ name, title, bars, scale }: { name: string; title: string; bars: Bar[]; scale?: number }) {
  const { t } = useTranslator()
  const id = useId()
  const full = Math.max(scale ?? 1, ...bars.map(({ count }) => count), 1)
  return (
    <section className="office-chart" data-chart={name}>
      <h2 id={id}>{title}</h2>
      {bars.length === 0 ? (
        <p className="dx-hint">{t('office:counts.none')}</p>
      ) : (
        <table aria-labelledby={id}>
          <tbody>
            {bars.map(({ label, count }, index) => (
              <tr key={index}>
                <th scope="row">{label}</th>
                <td>
                  <span className="office-bar" style={{ inlineSize: `calc((100% - 4rem) * ${count / full})` }} />
                  {count}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  )
}

/** Where a form is hard, for its author. */
export function CountsPage({ form }: { form: OfficeForm }) {
  const { t } = useTranslator()
  const { client } = useBackend()
  const counts = useQuery({
    queryKey: ['counts', form.id],
    queryFn: async () => (await client.api<FormCounts>(countsPath(form.id))).body,
  })
  if (!counts.data) return counts.isError ? <FailurePage error={counts.error} onRetry={counts.refetch} /> : <Loading />
  const { began, sent, stopped, returned } = counts.data
  const progress = [
    { label: t('office:counts.began'), count: began },
    { label: t('office:counts.sent'), count: sent },
  ]
  const steps = stopped.map(({ step, labels, count }) => ({
    label: labels ? <Text labels={labels} /> : t('office:counts.step', { number: step }),
    count,
  }))
  const questions = returned.map(({ names, count }) => ({
    label:
      names.length === 0
        ? t('office:answers')
        : names.map((labels, index) => (
            <Fragment key={index}>
              {index > 0 && ' › '}
              <Text labels={labels} />
            </Fragment>
          )),
    count,
  }))
  return (
    <Page name="office-counts" title={t('office:counts')}>
      <p>
        <Link href={listPath(form.id)}>
          <FormName form={form} />
        </Link>
      </p>
      <p className="dx-hint">{t('office:counts.hint')}</p>
      <Chart name="progress" title={t('office:counts.progress')} bars={progress} />
      <Chart name="stopped" title={t('office:counts.stopped')} bars={steps} scale={began} />
      <Chart name="returned" title={t('office:counts.returned')} bars={questions} />
    </Page>
  )
}
