// What the app, its service worker and the build agree on, for a reload with no link.

export const WORKER_FILE = 'service-worker.js'

/** In Cache Storage: the forms that were opened, and their validators. */
export const FORMS_CACHE = 'daxwaz-forms'
/** Followed by a release: its shell, settings and assets. A release is known by the path of its entry script. */
export const APP_CACHE_PREFIX = 'daxwaz-app:'
/** On a stored form: the release whose cache has the code that it needs. */
export const RELEASE_HEADER = 'Daxwaz-Release'

/** On `<html>`, where the page is the worker's copy of the shell. */
export const OFFLINE_START = 'data-offline-start'
/** On `<html>`, once the open form would survive a reload with no link. */
export const OFFLINE_READY = 'data-offline-ready'

/** In the tab's storage: whose form is open. */
export const OPEN_FORM_KEY = 'open-form'

/** Asks the worker to store files that a page has loaded. It replies whether it has. */
export interface StoreRequest {
  release: string
  paths: string[]
  /** With a page's first request, which also stores the shell. */
  config?: object
}
