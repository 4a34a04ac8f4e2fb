import type { FormDocument } from './form.ts'

/** The copy of a form for browsers, which learn that an answer is checked but not where. */
export function publicDocument(form: FormDocument): FormDocument {
  const hideAddress = (key: string, value: unknown) =>
    key === '__validationApi' && typeof value === 'string' ? true : value
  return JSON.parse(JSON.stringify(form, hideAddress)) as FormDocument
}
