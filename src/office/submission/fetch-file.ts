import { ApiError, type Client } from '../../app/api/client.ts'

export type FileFailure = 'infected' | 'tooLargeToScan' | 'scannerDown' | 'failed'

const FAILURES_BY_CODE: Record<string, FileFailure> = {
  file_infected: 'infected',
  too_large_to_scan: 'tooLargeToScan',
  scanner_unavailable: 'scannerDown',
}

/** Long enough for any browser to have begun saving. */
const BLOB_LIFETIME_MS = 60_000

/** A file's bytes, or why there are none, which neither a link nor an `<img>` can tell. */
export async function fetchFile(client: Client, url: string): Promise<Blob | FileFailure> {
  try {
    return await client.withSession(async () => {
      const init = { headers: { 'X-CSRF': '1' }, cache: 'no-store' } as const
      const response = await client.environment.fetch(url, init)
      if (response.ok) return response.blob()
      const problem: unknown = await response.json().catch(() => undefined)
      throw new ApiError(response.status, problem, response.headers.get('Retry-After'))
    })
  } catch (error) {
    return (error instanceof ApiError && FAILURES_BY_CODE[error.code ?? '']) || 'failed'
  }
}

export function saveFile(bytes: Blob, name: string): void {
  // A blob has the page's origin, so it is given a type that no browser shows or runs.
  const href = URL.createObjectURL(bytes.slice(0, bytes.size, 'application/octet-stream'))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME_MS)
}
