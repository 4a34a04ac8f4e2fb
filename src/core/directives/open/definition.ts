import type { DirectiveDefinition } from '../definition.ts'
import { options, text } from '../options.ts'
import { checkOpen, CODES } from './lint.ts'

const bound = (description: string) =>
  text('a date or a date and time, such as "2027-03-31" or "2027-03-31T15:00"', { description })

export const __open: DirectiveDefinition = {
  schema: options(
    'a period, such as { "from": "2027-03-01", "until": "2027-03-31" }',
    {
      from: bound('The first day, or the time, at which the form can be sent.'),
      until: bound('The last day, or the time, at which the form can be sent. A date includes its whole day.'),
    },
    { description: 'Root only. When the form can be sent, in the form’s zone.' },
  ),
  rootOnly: true,
  lint: checkOpen,
  codes: CODES,
}
