import { listOf, type Form } from '../../core/runtime.ts'
import type { Page } from '../../renderer/index.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'

/** Lets an author go straight to a step, which a citizen reaches only by answering those before it. */
export function PageSwitch({ form, page, onChange }: { form: Form; page: Page; onChange(page: Page): void }) {
  const { t } = useTranslator()
  const numbers = listOf(form.directive('__steps')).map((_, index) => index + 1)
  if (numbers.length < 2) return null
  return (
    <div className="studio-field" role="group" aria-label={t('studio:step')}>
      <span aria-hidden="true">{t('studio:step')}</span>
      <div className="studio-switch">
        {numbers.map((number) => (
          <button key={number} type="button" aria-pressed={number === page} onClick={() => onChange(number)}>
            {number}
          </button>
        ))}
      </div>
    </div>
  )
}
