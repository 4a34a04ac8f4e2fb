import { isRecord } from '../json.ts'
import { SCHEMA_EXTENSION } from '../source/part-path.ts'

const TESTS_EXTENSION = /\.tests\.(json|ya?ml)$/i
const FORM_KEYS = ['schema', 'type', 'properties', 'items', 'allOf', 'oneOf', 'anyOf', '$ref', '$schema', '__metadata']

export const hasTestsName = (name: string) => TESTS_EXTENSION.test(name)

/** The id of the form that a file holds or tests. */
export const formIdOf = (name: string) => name.replace(hasTestsName(name) ? TESTS_EXTENSION : SCHEMA_EXTENSION, '')

/**
 * Whether a file holds a form's test cases. The name alone does not tell, since `blood.tests.json` has always been a
 * good name for a form. Of a file that cannot be parsed there is only the `text`.
 */
export function isTestsFile(name: string, content: { value: unknown } | { text: string }): boolean {
  if (!hasTestsName(name)) return false
  if ('text' in content) return /^\s*\[/.test(content.text) || !/properties|__metadata|\$ref/.test(content.text)
  const { value } = content
  return !isRecord(value) || !FORM_KEYS.some((key) => key in value)
}
