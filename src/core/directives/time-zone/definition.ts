import { checkTimeZone } from './lint.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { text } from '../options.ts'

export const __timeZone: DirectiveDefinition = {
  schema: text('a time zone, such as "Asia/Baghdad"', {
    description: 'Root only. The zone of "today" and of times without an offset.',
    examples: ['Asia/Baghdad', 'UTC'],
  }),
  rootOnly: true,
  lint: checkTimeZone,
}
