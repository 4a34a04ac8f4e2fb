// Every directive and option, once. `checkSchema` judges by it, the studio completes from it, and
// public/directives.schema.json is written from it (`npx vitest run editor-schema --update`).
import { LANGUAGES, type Language } from '../languages.ts'
import type { Shape } from './shape.ts'

export const LANGUAGE_NAMES: Record<Language, string> = { ckb: 'Sorani', nkb: 'Badini', ar: 'Arabic', en: 'English' }
export const REQUIRED_LANGUAGES = LANGUAGES.filter((language) => language !== 'nkb')

export const LABELS = '#/definitions/labels'
export const SELECTOR = '#/definitions/selector'
export const BOUND = '#/definitions/bound'
const CONDITION = '#/definitions/condition'
const MESSAGE = '#/definitions/message'

const text = (title: string, more?: Shape): Shape => ({ title, type: 'string', pattern: '\\S', ...more })
const flag = (description: string): Shape => ({ title: 'true or false', type: 'boolean', description })
const options = (title: string, properties: Record<string, Shape>, more?: Shape): Shape => ({
  title,
  type: 'object',
  properties,
  additionalProperties: false,
  ...more,
})

export const DEFINITIONS: Record<string, Shape> = {
  labels: {
    title: 'text by language, such as { "ckb": "…", "ar": "…", "en": "…" }',
    type: 'object',
    properties: Object.fromEntries(
      LANGUAGES.map((key) => [
        key,
        key === 'nkb'
          ? { type: 'string', description: 'The Badini text. Optional: Sorani is shown without it.' }
          : text('text', { description: `The ${LANGUAGE_NAMES[key]} text.` }),
      ]),
    ),
    required: REQUIRED_LANGUAGES,
    additionalProperties: { type: 'string' },
  },
  selector: text('a selector, such as "applicant.name" or "./from"'),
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
  message: { title: 'text, or text by language', anyOf: [text('text'), { $ref: LABELS }] },
}

const COMPARISONS = {
  is_at: 'exactly',
  before: 'earlier than',
  after: 'later than',
  on_or_before: 'no later than',
  on_or_after: 'no earlier than',
}

const MESSAGE_CODES = [...Object.keys(COMPARISONS), 'invalid_date', 'invalid_time', 'invalid_datetime', 'restriction']

const TIMELINESS: Record<string, Shape> = {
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

export const DIRECTIVES = {
  __labels: { $ref: LABELS, description: 'The question, or the title of a group or form, in each language.' },
  __hints: { $ref: LABELS, description: 'Help text under the question, in each language.' },
  __enumLabels: {
    title: 'labels for each "enum" value, such as { "erbil": { "ckb": "…", "ar": "…", "en": "…" } }',
    description: 'The labels of the choices, by "enum" value.',
    type: 'object',
    additionalProperties: { $ref: LABELS },
  },
  __enumFrom: {
    title: 'a list of selectors, such as ["children.name"]',
    description: 'Takes the choices from other answers, as the citizen types them.',
    type: 'array',
    items: { $ref: SELECTOR },
    minItems: 1,
  },
  __isUpload: flag('Asks for a file on a string, or for several on a list of strings. The answer is the upload’s id.'),
  __upload: options(
    'an object with "accept" or "maxBytes"',
    {
      accept: {
        title: 'a list of media types, such as ["image/*", "application/pdf"]',
        description: 'The media types to accept.',
        type: 'array',
        minItems: 1,
        items: text('a media type, such as "application/pdf" or "image/*"', {
          pattern: '^[\\w.+-]+/([\\w.+-]+|\\*)$',
          examples: ['image/*', 'image/jpeg', 'image/png', 'application/pdf'],
        }),
      },
      maxBytes: {
        title: 'a whole number of bytes, such as 2097152',
        description: 'The size of the largest file.',
        type: 'integer',
        minimum: 1,
      },
    },
    { description: 'Narrows the types and the size of file that __isUpload takes.' },
  ),
  __validationApi: text('a URL, or a path such as "/national-id"', {
    description: 'A service that the server asks about the answer: a URL, or a path under VALIDATION__BASE_URL.',
  }),
  __timeliness: options('an object of restrictions, such as { "on_or_after": "today" }', TIMELINESS, {
    description: 'Restrictions on a date, a time or a date and time.',
  }),
  __timeZone: text('a time zone, such as "Asia/Baghdad"', {
    description: 'Root only. The zone of "today" and of times without an offset.',
    examples: ['Asia/Baghdad', 'UTC'],
  }),
  __steps: {
    title: 'a list of steps, such as [{ "__labels": { … }, "fields": ["name"] }]',
    description: 'Root only. Splits the questions into pages; those not listed go on the last.',
    type: 'array',
    minItems: 1,
    items: options(
      'a step, such as { "__labels": { … }, "fields": ["name"] }',
      {
        __labels: { $ref: LABELS, description: 'The title of the step, in each language.' },
        fields: {
          title: 'a list of the root’s property names',
          description: 'The root’s properties that this step asks.',
          type: 'array',
          items: text('a property name'),
        },
      },
      { required: ['fields'] },
    ),
  },
  __access: {
    type: 'string',
    enum: ['signed-in', 'invited'],
    description: 'Root only. Who may open the form: anyone signed in, or only those granted with `daxwaz access`.',
  },
} satisfies Record<string, Shape>

export type DirectiveName = keyof typeof DIRECTIVES

export const ROOT_ONLY: readonly string[] = ['__timeZone', '__steps', '__access'] satisfies DirectiveName[]

/** Keys without two underscores are left to other tools. */
export const METADATA: Shape = {
  title: 'an object of directives, such as { "__labels": { … } }',
  description: 'The directives of this question, group or form.',
  type: 'object',
  properties: DIRECTIVES,
}
