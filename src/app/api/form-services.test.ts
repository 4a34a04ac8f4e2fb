// @vitest-environment happy-dom
import { afterEach, expect, it, vi } from 'vitest'
import { browserEnvironment } from '../environment/browser-environment.ts'
import { ApiError, Client } from './client.ts'
import { formServices } from './form-services.ts'

class Transfer {
  status = 200
  upload = {}
  onloadend = vi.fn()
  open = vi.fn()
  send = () => this.onloadend()
}

afterEach(() => void vi.unstubAllGlobals())

it.each([
  ['is refused when the API finds the wrong type', true, 415, 415],
  ['has failed when the API finds nothing', true, 404, 404],
  ['stands when no verdict comes', true, 0, 'u1'],
  ['is not asked about unless the API says so', undefined, 415, 'u1'],
])('a file sent to a bucket %s', async (_outcome, verify, status, expected) => {
  vi.stubGlobal('XMLHttpRequest', Transfer)
  const client = new Client(browserEnvironment(window))
  const presigned = { id: 'u1', url: 'https://bucket.example/u1', method: 'PUT', headers: {}, verify }
  vi.spyOn(client, 'api')
    .mockResolvedValueOnce({ body: presigned, etag: undefined })
    .mockRejectedValue(new ApiError(status))
  const options = { pointer: '/file', signal: new AbortController().signal, onProgress: vi.fn() }
  const uploading = formServices(client, 'f').upload?.(new File(['x'], 'a.pdf'), options)
  expect(
    await uploading?.then(
      ({ id }) => id,
      (error) => error.status,
    ),
  ).toBe(expected)
})
