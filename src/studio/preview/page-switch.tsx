import { listOf } from '../../core/json.ts'
import type { Form } from '../../core/questions/evaluate.ts'
import type { Page } from '../../renderer/index.ts'

/** Lets an author go straight to a step, which a citizen reaches only by answering those before it. */
export function PageSwitch({ form, page, onChange }: { form: Form; page: Page; onChange(page: Page): void }) {
  const numbers = listOf(form.directive('__steps')).map((_, index) => index + 1)
  if (numbers.length < 2) return null
  return (
    <div className="studio-field" role="group" aria-label="Step">
      <span aria-hidden="true">Step</span>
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
