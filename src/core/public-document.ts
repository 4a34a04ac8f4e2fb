import type { FormDocument } from './form.ts'
import { DIRECTIVE_DEFINITIONS } from './lint/metadata/vocabulary.ts'

/** The copy of a form for browsers, without what its directives keep to the server. */
export function publicDocument(form: FormDocument): FormDocument {
  const hideSecrets = (key: string, value: unknown) => {
    const definition = DIRECTIVE_DEFINITIONS.get(key)
    return definition?.forBrowser ? definition.forBrowser(value) : value
  }
  return JSON.parse(JSON.stringify(form, hideSecrets)) as FormDocument
}
