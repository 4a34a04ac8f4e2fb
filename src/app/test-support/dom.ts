// Imported before React. Unlike the `happy-dom` environment, this keeps Node's own classes for HTTP, since a browser's
// hide cookies from the mocks.
import { setImmediate } from 'node:timers/promises'
import { afterAll } from 'vitest'
import { builtinEnvironments } from 'vitest/runtime'

const { fetch, Request, Response, Headers, AbortController, AbortSignal, Blob, File, URL } = globalThis
const dom = await builtinEnvironments['happy-dom'].setup(globalThis, {})
Object.assign(globalThis, { fetch, Request, Response, Headers, AbortController, AbortSignal, Blob, File, URL })

// The guard against page translators knows React's nodes by their keys. happy-dom hides those of a <form>, which the
// guard would then remove as a translator's, so here it observes nothing.
globalThis.MutationObserver = class extends MutationObserver {
  observe() {}
}

afterAll(async () => {
  // React has a task queued after the last unmount, and it reads `window`.
  await setImmediate()
  await setImmediate()
  await dom.teardown(globalThis)
})
