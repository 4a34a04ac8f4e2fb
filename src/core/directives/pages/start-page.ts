import type { Form } from '../../evaluate/evaluation.ts'
import type { StartPage } from '../../form.ts'
import { isRecord } from '../../json.ts'
import { pageText } from './page-text.ts'

const textOrNothing = (value: unknown) => (typeof value === 'string' ? value : undefined)

/** Each member is picked by name, since the result is given to anyone. */
export function startPageOf(form: Form): StartPage | undefined {
  const text = pageText(form, 'start')
  if (!text) return undefined
  const period = form.directive('__open')
  if (!isRecord(period)) return { text }
  return { text, open: { from: textOrNothing(period.from), until: textOrNothing(period.until), timeZone: form.zone } }
}
