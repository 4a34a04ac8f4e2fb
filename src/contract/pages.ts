// Where the pages are, for the app's router and for all that serve it: the server, the mocks and Vite.

export const SIGNED_OUT_PATH = '/signed-out'
export const SUBMISSIONS_PATH = '/submissions'
export const OFFICE_PATH = '/office'
/** Not a page, but their texts as JSON. It lies outside the API's prefix, all of which a BFF closes to strangers. */
export const START_PAGES_PATH = '/start-pages'
export const FORM_PAGE = /^\/forms\/[^/]+(?:\/review|\/steps\/\d+)?\/?$/
export const START_PAGE = /^\/forms\/[^/]+\/start\/?$/

/** The paths that get the citizen's app. `*` stands for the rest of a path. */
export const APP_ROUTES = ['/', SIGNED_OUT_PATH, '/forms/*', SUBMISSIONS_PATH, `${SUBMISSIONS_PATH}/*`]

// Under the API's prefix, these two are also the paths of what the pages show.
export const formPath = (id: string) => `/forms/${encodeURIComponent(id)}`
export const receiptPath = (id: string) => `${SUBMISSIONS_PATH}/${encodeURIComponent(id)}`

export const formStartPath = (id: string) => `${formPath(id)}/start`

export function formStepPath(id: string, step: number | 'review'): string {
  if (step === 'review') return `${formPath(id)}/review`
  return step > 1 ? `${formPath(id)}/steps/${step}` : formPath(id)
}

/** The id of the form that a path belongs to. */
export function formIdIn(path: string): string | undefined {
  const id = /^\/forms\/([^/]+)/.exec(path)?.[1]
  try {
    return id && decodeURIComponent(id)
  } catch {
    return id
  }
}

/** A page at `/<name>`, built from `src/<name>/index.html` into `<name>/index.html`. */
export interface SeparatePage {
  name: string
  /** It has a router, so every path under `/<name>/` is its own. */
  hasSubpaths?: boolean
  /** It compiles schemas and writes style elements, which the strict Content-Security-Policy forbids. */
  isEditor?: boolean
}

/** Each is bundled by itself, so that nothing it uses can end up in a citizen's download. */
export const SEPARATE_PAGES: SeparatePage[] = [
  { name: 'studio', isEditor: true },
  { name: 'office', hasSubpaths: true },
]

export function separatePageAt(path: string): SeparatePage | undefined {
  const [, first, ...rest] = path.split('/')
  return SEPARATE_PAGES.find(({ name, hasSubpaths }) => name === first && (hasSubpaths || rest.join('/') === ''))
}
