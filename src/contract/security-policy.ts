export interface PolicyOptions {
  /** Where an office's logo is, if not with the app. */
  logoOrigin?: string
  /** Where files are sent, if not to the API. */
  bucketOrigin?: string
  /** For a page that compiles schemas itself. */
  unsafeEval?: boolean
  unsafeInlineStyles?: boolean
  /** For a page rendered on the server: the SHA-256, in base64, of its inline script and of each of its styles. */
  hashes?: { script: string; styles: string[] }
}

const hashSource = (hash: string) => `'sha256-${hash}'`

/** The Content-Security-Policy that the pages are written for. The server and the mocks both send it. */
export function contentSecurityPolicy(options: PolicyOptions = {}): string {
  const { hashes } = options
  const directives = {
    'default-src': ["'self'"],
    'script-src': ["'self'", options.unsafeEval && "'unsafe-eval'", hashes && hashSource(hashes.script)],
    'style-src': ["'self'", options.unsafeInlineStyles && "'unsafe-inline'", ...(hashes?.styles.map(hashSource) ?? [])],
    'img-src': ["'self'", 'blob:', 'data:', options.logoOrigin],
    'connect-src': ["'self'", options.bucketOrigin],
    'object-src': ["'none'"],
    'base-uri': ["'none'"],
    // With scripts off, a rendered form would put its answers in the address.
    'form-action': [hashes ? "'none'" : "'self'"],
    'frame-ancestors': ["'none'"],
  }
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...sources.filter(Boolean)].join(' '))
    .join('; ')
}

export const EDITOR_POLICY: PolicyOptions = { unsafeEval: true, unsafeInlineStyles: true }

/** For bytes that a citizen or an office supplied: even opened in a tab, they run nothing. */
export const INERT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox"
