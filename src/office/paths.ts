import { OFFICE_PATH } from '../contract/pages.ts'

// Under the API's prefix, these are also the paths of what the pages show.
export const FORMS_PATH = `${OFFICE_PATH}/forms`
export const listPath = (form: string) => `${FORMS_PATH}/${encodeURIComponent(form)}/submissions`
export const countsPath = (form: string) => `${FORMS_PATH}/${encodeURIComponent(form)}/counts`
export const exportPath = (form: string) => `${FORMS_PATH}/${encodeURIComponent(form)}/export`
export const submissionPath = (id: string) => `${OFFICE_PATH}/submissions/${encodeURIComponent(id)}`

/** Leaves out the parameters that are empty. */
export function withQuery(path: string, parameters: Record<string, string | number | undefined>): string {
  const query = new URLSearchParams()
  for (const [name, value] of Object.entries(parameters)) if (value) query.set(name, String(value))
  const text = query.toString()
  return text ? `${path}?${text}` : path
}

/** The id in a page's path. The router's own parameters are only partly decoded. */
export function idIn(path: string): string {
  const id = path.split('/')[3] ?? ''
  try {
    return decodeURIComponent(id)
  } catch {
    return id
  }
}
