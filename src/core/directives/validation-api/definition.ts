import { checkValidationApi } from './lint.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { text } from '../options.ts'

export const __validationApi: DirectiveDefinition = {
  schema: text('a URL, or a path such as "/national-id"', {
    description: 'A service that the server asks about the answer: a URL, or a path under VALIDATION__BASE_URL.',
  }),
  lint: checkValidationApi,
  // Browsers learn that an answer is checked, but not where.
  forBrowser: (value) => (typeof value === 'string' ? true : value),
}
