import { isRecord, listOf, member, type JsonObject } from '../../json.ts'
import { KEYWORDS } from '../../schema/findings.ts'
import { TYPES } from '../logic/contradictions.ts'
import { nearestFinder } from '../nearest.ts'
import { lintError, type FixableFinding } from '../finding.ts'

interface ForeignFormat {
  name: string
  advice: string
  matches(document: JsonObject): boolean
}

const REWRITE = 'Write each question as an entry of "properties".'
const WRAP = 'It only arranges the questions of a schema.'

const records = (value: unknown) => listOf(value).filter(isRecord)
const hasAny = (object: JsonObject, keys: string[]) => keys.some((key) => Object.hasOwn(object, key))

/** JSON Forms lays a form out with a tree of controls and layouts. */
export function isJsonFormsLayout(value: unknown): boolean {
  const type = member(value, 'type')
  if (typeof type !== 'string') return false
  return /^(\w+Layout|Group|Categorization|Category)$/.test(type)
    ? Array.isArray(member(value, 'elements'))
    : type === 'Control' && member(value, 'scope') !== undefined
}

function holdsUiKeys(value: unknown, depth = 0): boolean {
  if (!isRecord(value) || depth > 8) return false
  return Object.entries(value).some(([key, inner]) => key.startsWith('ui:') || holdsUiKeys(inner, depth + 1))
}

const FORMATS: ForeignFormat[] = [
  {
    name: 'an OpenAPI (Swagger) document',
    advice:
      'Keep it in a subfolder, and write a form that refers to one of its schemas: { "$ref": "api/openapi.json#/components/schemas/Name" }.',
    matches: ({ openapi, swagger }) => ['string', 'number'].includes(typeof (openapi ?? swagger)),
  },
  {
    name: 'a JSON Forms UI schema',
    advice: `${WRAP} Give the data schema that goes with it.`,
    matches: isJsonFormsLayout,
  },
  {
    name: 'a Form.io form',
    advice: REWRITE,
    matches: ({ components, display }) =>
      Array.isArray(components) &&
      (display !== undefined || records(components).some((item) => hasAny(item, ['key', 'type']))),
  },
  {
    name: 'an XLSForm, as ODK and KoboToolbox use',
    advice: REWRITE,
    matches: ({ survey, content, type, children }) =>
      records(survey ?? member(content, 'survey')).some((row) => 'type' in row) ||
      (type === 'survey' && Array.isArray(children)),
  },
  {
    name: 'a SurveyJS survey',
    advice: REWRITE,
    matches: ({ pages, elements, questions }) =>
      records(pages).some((page) => hasAny(page, ['elements', 'questions', 'name'])) ||
      records(elements ?? questions).some((question) => 'type' in question && 'name' in question),
  },
  {
    name: 'a uiSchema with no schema',
    advice: `${WRAP} Put both in one file: { "schema": …, "uiSchema": … }.`,
    matches: (document) =>
      !hasAny(document, ['$schema', 'definitions', '$defs']) && !holdsQuestions(document) && holdsUiKeys(document),
  },
  {
    name: 'plain data, such as answers or settings',
    advice: 'A form starts { "type": "object", "properties": { … } }.',
    matches: isPlainData,
  },
]

const isType = (type: unknown) =>
  [type].flat().some((name) => typeof name === 'string' && TYPES.includes(name.toLowerCase()))

/** Questions written outside "properties", which has a finding of its own. */
const holdsQuestions = (document: JsonObject) =>
  Object.values(document).some((value) => isType(member(value, 'type')) || member(value, '$ref') !== undefined)

/** Whether anything says what to ask. A uiSchema or data may have a key such as "items", but not with a schema in it. */
function asksSomething(document: JsonObject): boolean {
  const { type, properties, items } = document
  return (
    isType(type) ||
    (isRecord(properties) && Object.values(properties).some((part) => isRecord(part) && !isUiOnly(part))) ||
    (isRecord(items) && Object.keys(items).some((key) => KEYWORDS.has(key))) ||
    typeof document.$ref === 'string' ||
    ['allOf', 'anyOf', 'oneOf'].some((key) => records(document[key]).some((branch) => !isUiOnly(branch))) ||
    hasAny(document, ['enum', 'const', 'if', 'patternProperties', '__metadata'])
  )
}

const isUiOnly = (node: JsonObject) => holdsUiKeys(node) && !Object.keys(node).some((key) => KEYWORDS.has(key))

/** Keywords that data is as likely to have. */
const EVERYDAY_WORDS = /^(id|title|description|type|default|examples|items)$/

function isPlainData(document: JsonObject): boolean {
  const nearest = nearestFinder()
  const keys = Object.keys(document).filter((key) => !EVERYDAY_WORDS.test(key) && !key.startsWith('x-'))
  const isMeantAsKeyword = (key: string) =>
    KEYWORDS.has(key) || key.startsWith('__') || nearest(key, ['properties', 'schema', '__metadata'])
  const isMisspeltType = typeof document.type === 'string' && nearest(document.type, TYPES)
  return (
    keys.some((key) => /^[\p{L}\p{N}]/u.test(key)) &&
    !keys.some(isMeantAsKeyword) &&
    !isMisspeltType &&
    !holdsQuestions(document)
  )
}

/** A file of another kind is a valid schema that asks nothing, and would be served as one text box. */
export function findForeignFormat(schema: unknown): FixableFinding | undefined {
  if (!isRecord(schema) || asksSomething(schema)) return undefined
  const format = FORMATS.find((candidate) => candidate.matches(schema))
  return format && lintError('', 'foreign_format', `This is ${format.name}, not a JSON Schema. ${format.advice}`)
}
