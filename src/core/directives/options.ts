// What a directive's definition describes its options with.
import { fallbackChain, LANGUAGE_INFO, LANGUAGES, type Language } from '../languages.ts'

/** The part of JSON Schema in which the directives are described. */
export interface OptionSchema {
  $ref?: string
  /** What belongs here, worded to follow "must be". */
  title?: string
  description?: string
  type?: 'object' | 'array' | 'string' | 'boolean' | 'integer'
  enum?: string[]
  pattern?: string
  minimum?: number
  properties?: Record<string, OptionSchema>
  required?: readonly string[]
  additionalProperties?: OptionSchema | false
  items?: OptionSchema
  minItems?: number
  maxItems?: number
  /** Alternatives of different types, so that a value's type picks one. */
  anyOf?: OptionSchema[]
  examples?: string[]
}

export const LANGUAGE_NAMES = Object.fromEntries(
  LANGUAGES.map((key) => [key, LANGUAGE_INFO[key].englishName]),
) as Record<Language, string>
const fallbackName = (key: Language) => LANGUAGE_NAMES[fallbackChain(key)[1] ?? 'en']
export const REQUIRED_LANGUAGES = LANGUAGES.filter((language) => LANGUAGE_INFO[language].isRequired)

/** Text by language. It is checked for missing languages, and listed in the studio's Texts table. */
export const LABELS = '#/definitions/labels'
/** Like `LABELS`, or one text for all languages. */
export const MESSAGE = '#/definitions/message'
/** Names another answer. It is checked against the form, and completed in the studio. */
export const SELECTOR = '#/definitions/selector'

export const text = (title: string, more?: OptionSchema): OptionSchema => ({
  title,
  type: 'string',
  pattern: '\\S',
  ...more,
})
export const flag = (description: string): OptionSchema => ({ title: 'true or false', type: 'boolean', description })
export const options = (
  title: string,
  properties: Record<string, OptionSchema>,
  more?: OptionSchema,
): OptionSchema => ({
  title,
  type: 'object',
  properties,
  additionalProperties: false,
  ...more,
})

/** What the `$ref`s above stand for. */
export const SHARED_DEFINITIONS: Record<string, OptionSchema> = {
  labels: {
    title: 'text by language, such as { "ckb": "…", "ar": "…", "en": "…" }',
    type: 'object',
    properties: Object.fromEntries(
      LANGUAGES.map((key) => [
        key,
        !LANGUAGE_INFO[key].isRequired
          ? {
              type: 'string',
              description: `The ${LANGUAGE_NAMES[key]} text. Optional: ${fallbackName(key)} is shown without it.`,
            }
          : text('text', { description: `The ${LANGUAGE_NAMES[key]} text.` }),
      ]),
    ),
    required: REQUIRED_LANGUAGES,
    additionalProperties: { type: 'string' },
  },
  selector: text('a selector, such as "applicant.name" or "./from"'),
  message: { title: 'text, or text by language', anyOf: [text('text'), { $ref: LABELS }] },
}
