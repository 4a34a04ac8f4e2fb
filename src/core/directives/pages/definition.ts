import type { DirectiveDefinition } from '../definition.ts'
import { LABELS, options } from '../options.ts'
import { checkPages } from './lint.ts'

const PAGE_NAMES: Record<string, string> = {
  start: 'Start page',
  declaration: 'Declaration',
  confirmation: 'Confirmation',
}

export const __pages: DirectiveDefinition = {
  schema: options(
    'texts by page, such as { "start": { "ckb": "…", "ar": "…", "en": "…" } }',
    {
      start: { $ref: LABELS, description: 'Who may apply, what to have ready, what it costs. Needs no sign-in.' },
      declaration: { $ref: LABELS, description: 'What the citizen agrees to, in place of the sentence above Send.' },
      confirmation: { $ref: LABELS, description: 'What happens next, on the receipt.' },
    },
    { description: 'Root only. What is said before and after the questions, in Markdown.' },
  ),
  rootOnly: true,
  lint: checkPages,
  describeText: ([page]) => ({ kind: 'Text', name: PAGE_NAMES[String(page)] ?? 'Page' }),
}
