/** Browsers skip spaces and control characters inside a scheme, and read a backslash as a slash. */
const MISLEADING = /[\p{Cc}\\]|^\s/u

/** Whether a text may link to it: `https:`, `mailto:`, `tel:`, or a path on the form's own site. */
export function isAllowedLink(address: string): boolean {
  if (address === '' || MISLEADING.test(address) || address.startsWith('//')) return false
  const hasScheme = /^[^/?#]*(:|&)/.test(address)
  return !hasScheme || /^(https:\/\/[^\s/?#]|mailto:\S|tel:\S)/i.test(address)
}

/** The media types of the images that a form can show, by file extension. */
const IMAGE_TYPES: Record<string, string> = {
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  avif: 'image/avif',
  svg: 'image/svg+xml',
}

export function imageType(path: string): string | undefined {
  const extension = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? ''
  return Object.hasOwn(IMAGE_TYPES, extension) ? IMAGE_TYPES[extension] : undefined
}

/** An image's path inside the forms folder, or nothing where the address leads elsewhere or to another kind of file. */
export function imagePath(address: string): string | undefined {
  let path: string
  try {
    path = decodeURIComponent(address).replace(/^\.\//, '')
  } catch {
    return undefined
  }
  const staysInside = path.split('/').every((part) => part !== '' && !part.startsWith('.'))
  return staysInside && !/[\p{Cc}\\:?#]/u.test(path) && imageType(path) ? path : undefined
}
