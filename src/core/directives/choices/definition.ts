import { isRecord } from '../../json.ts'
import { oneOrListOf } from '../../lint/outline/slot-types.ts'
import { BUILT_IN_LISTS } from '../../lists/built-in.generated.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { options, SELECTOR, text } from '../options.ts'
import { checkChoices, CODES } from './lint.ts'

export const __choices: DirectiveDefinition = {
  schema: options(
    'a list or a service, such as { "list": "districts" }',
    {
      list: text('the name of a list, such as "districts"', {
        description: 'lists/NAME.csv or .xlsx in the forms folder, or a built-in list.',
        examples: Object.keys(BUILT_IN_LISTS),
      }),
      api: text('a URL, or a path such as "/my-vehicles"', {
        description: 'A service that the server asks for the choices: a URL, or a path under VALIDATION__BASE_URL.',
      }),
      filter: {
        title: 'selectors by column, such as { "governorate": "./governorate" }',
        description: 'Offers only the rows whose column holds that answer.',
        type: 'object',
        additionalProperties: { $ref: SELECTOR },
      },
    },
    { description: 'Takes the choices from a spreadsheet beside the form, a built-in list or a service.' },
  ),
  worksOn: {
    description: 'a string or a number, or a list of them',
    test: oneOrListOf(({ types }) => types.has('string') || types.has('number') || types.has('integer')),
  },
  lint: checkChoices,
  codes: CODES,
  // Browsers learn that a service gives the choices, but not where it is.
  forBrowser: (value) => (isRecord(value) && typeof value.api === 'string' ? { ...value, api: true } : value),
}
