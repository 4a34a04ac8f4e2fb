export const SCHEMA_EXTENSION = /\.(json|ya?ml)$/i

export type PartPath = { path: string } | { refusal: 'remote' | 'outside' }

/**
 * The file that the address of a `$ref` names, as a path from the forms folder. `from` is the file that holds the `$ref`.
 * An address beside that file's own `$id` counts as a path beside the file.
 */
export function partPath(address: string, from: string, id: unknown): PartPath {
  const home = typeof id === 'string' && id.includes('://') ? id.slice(0, id.lastIndexOf('/') + 1) : undefined
  const relative = decode(home && address.startsWith(home) ? address.slice(home.length) : address).replaceAll('\\', '/')
  if (/^(\/(?!\/)|[a-z]:\/|file:)/i.test(relative)) return { refusal: 'outside' }
  if (/^(\/\/|[a-z][a-z\d+.-]*:)/i.test(relative) || !SCHEMA_EXTENSION.test(relative)) return { refusal: 'remote' }

  const segments = from.split('/').slice(0, -1)
  for (const segment of relative.split('/')) {
    if (segment === '..' && segments.pop() === undefined) return { refusal: 'outside' }
    if (!['', '.', '..'].includes(segment)) segments.push(segment)
  }
  return { path: segments.join('/') }
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
