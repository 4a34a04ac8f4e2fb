import { useState } from 'react'
import { sampleAnswers, type Form, type Samples } from '../../core/tooling.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { pretendedNow, simulatedClaims, type Settings } from '../preview/settings.ts'
import { optionsWithLists } from './form-options.ts'

interface SampleFillerProps {
  form: Form
  settings: Settings
  /** The preview's, so that a note about a sample goes once that is edited. */
  answers: unknown
  onFill(answers: unknown): void
}

const MAX_GAPS_NAMED = 10

/** The fullest first, since an author wants to see questions. */
const inTurn = ({ samples, stops }: Samples) => [...samples.slice(1), ...samples.slice(0, 1), ...stops]

/** Each press fills the preview with the form's next sample. */
export function SampleFiller({ form, settings, answers, onFill }: SampleFillerProps) {
  const { t } = useTranslator()
  const [last, setLast] = useState<{ form: Form; key: string; found: Samples; turn: number; answers: unknown }>()
  const key = JSON.stringify([settings.now, settings.context, settings.claims])
  const current = last?.form === form && last.key === key ? last : undefined

  function fill() {
    const { context } = settings
    const options = {
      ...optionsWithLists(form),
      now: pretendedNow(settings.now, form.zone),
      context,
      claims: simulatedClaims(settings),
    }
    const found = current?.found ?? sampleAnswers(form.document, options)
    const all = inTurn(found)
    const turn = current ? (current.turn + 1) % Math.max(all.length, 1) : 0
    const sample = all[turn]
    setLast({ form, key, found, turn, answers: sample ? sample.answers : answers })
    if (sample) onFill(sample.answers)
  }

  const shown = current?.answers === answers ? current : undefined
  const total = shown ? inTurn(shown.found).length : 0
  const gaps = shown?.found.gaps.flatMap(({ kind, path, pointer }) => (kind === 'branch' ? pointer : path || [])) ?? []
  return (
    <>
      <button type="button" className="studio-link" onClick={fill}>
        {t('studioTests:fill')}
      </button>
      <div role="status" className="studio-tests-line">
        {shown && shown.found.samples.length === 0 && <p>{t('studioTests:noSample')}</p>}
        {shown && total > 0 && <p>{t('studioTests:sample', { number: shown.turn + 1, total })}</p>}
        {gaps.length > 0 && (
          <p>
            {t('studioTests:gaps')}{' '}
            <bdi dir="ltr">
              {gaps.slice(0, MAX_GAPS_NAMED).join(', ')}
              {gaps.length > MAX_GAPS_NAMED && ', …'}
            </bdi>
          </p>
        )}
      </div>
    </>
  )
}
