import { isText } from '../../lint/outline/slot-types.ts'
import { CODES } from './codes.ts'
import { checkTimeliness } from './lint.ts'
import { WEEKDAYS } from './open-days.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { flag, MESSAGE, options, SELECTOR, text, type OptionSchema } from '../options.ts'

const BOUND = '#/definitions/bound'
const CONDITION = '#/definitions/condition'

const COMPARISONS = {
  is_at: 'exactly',
  before: 'earlier than',
  after: 'later than',
  on_or_before: 'no later than',
  on_or_after: 'no earlier than',
}

const MESSAGE_CODES = [
  ...Object.keys(COMPARISONS),
  'invalid_date',
  'invalid_time',
  'invalid_datetime',
  'restriction',
  'weekdays',
  'except',
]

const TIMELINESS: Record<string, OptionSchema> = {
  ...Object.fromEntries(
    Object.entries(COMPARISONS).map(([name, words]) => [
      name,
      { $ref: BOUND, description: `The answer must be ${words} this.` },
    ]),
  ),
  between: {
    title: '[low, high], or { "from": …, "to": … }',
    description: 'The answer must lie between two bounds, both included.',
    anyOf: [
      { title: 'two bounds, [low, high]', type: 'array', items: { $ref: BOUND }, minItems: 2, maxItems: 2 },
      options(
        'a range',
        {
          from: { $ref: BOUND, description: 'The earliest answer.' },
          to: { $ref: BOUND, description: 'The latest answer.' },
          exclude_end: flag('Refuse an answer that equals "to".'),
        },
        { required: ['from', 'to'] },
      ),
    ],
  },
  weekdays: {
    title: 'a list of days, such as ["sun", "mon", "tue", "wed", "thu"]',
    description: "The days of the week that are allowed, in the form's zone.",
    type: 'array',
    items: { type: 'string', enum: [...WEEKDAYS] },
    minItems: 1,
  },
  except: {
    title: 'a list of dates, such as ["2027-03-21"]',
    description: "Days that are not allowed, in the form's zone.",
    type: 'array',
    items: text('a date, such as "2027-03-21"'),
  },
  allow_nil: flag('Whether the answer may be absent or null. Without this and allow_blank, "required" decides.'),
  allow_blank: flag('Whether the answer may be absent, null or blank text.'),
  if: { $ref: CONDITION, description: 'Apply the restrictions only when this holds.' },
  unless: { $ref: CONDITION, description: 'Skip the restrictions when this holds.' },
  on: {
    type: 'string',
    enum: ['create', 'update', 'save'],
    description: 'When the restrictions apply; "save" is always.',
  },
  ignore_usec: flag('Drop fractions of a second before comparing.'),
  format: text('a spelling, such as "dd-mm-yyyy"', {
    description: 'The one spelling accepted besides the stored one.',
    examples: ['dd-mm-yyyy', 'yyyy/mm/dd', 'h:nn_ampm'],
  }),
  type: { type: 'string', enum: ['date', 'time', 'datetime'], description: 'For a string that has no "format".' },
  ...Object.fromEntries(
    MESSAGE_CODES.map((code) => [
      `${code}_message`,
      { $ref: MESSAGE, description: `Shown for the error ${code}. %{restriction} stands for the bound.` },
    ]),
  ),
}

export const __timeliness: DirectiveDefinition = {
  needsEveryLanguage: true,
  schema: options('an object of restrictions, such as { "on_or_after": "today" }', TIMELINESS, {
    description: 'Restrictions on a date, a time, a date and time, or a month.',
  }),
  definitions: {
    bound: {
      title: 'a date, a time, a shorthand such as "today - 18 years", or { "field": "…" }',
      anyOf: [
        text('a date, a time or a shorthand', { examples: ['today', 'now', 'today + 7 days', 'today - 18 years'] }),
        options(
          'another answer',
          {
            field: { $ref: SELECTOR, description: 'The answer to compare with. Skipped while it is empty or invalid.' },
            offset: text('an offset, such as "+ 30 days"', {
              description: 'Added to that answer.',
              examples: ['+ 30 days'],
            }),
          },
          { required: ['field'] },
        ),
      ],
    },
    condition: {
      title: 'a selector, or { "field": "…", "equals": … }',
      anyOf: [
        { $ref: SELECTOR },
        options(
          'a comparison',
          {
            field: { $ref: SELECTOR, description: 'The answer to look at.' },
            equals: { description: 'The value that makes the condition hold.' },
          },
          { required: ['field', 'equals'] },
        ),
      ],
    },
  },
  worksOn: { description: 'a string', test: isText },
  lint: checkTimeliness,
  codes: CODES,
  describeText: ([option], question) => ({ kind: 'Message', name: `${question}: ${option}` }),
}
