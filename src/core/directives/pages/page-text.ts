import type { Form } from '../../evaluate/evaluation.ts'
import { isRecord } from '../../json.ts'
import { readLabels, type Labels } from '../../labels.ts'

/** The Markdown of one of a form's `__pages`. */
export function pageText(form: Form, page: 'start' | 'declaration' | 'confirmation'): Labels | undefined {
  const pages = form.directive('__pages')
  return isRecord(pages) ? readLabels(pages[page]) : undefined
}
