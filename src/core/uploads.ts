/** Other names that browsers, phones and authors give to a media type, under its usual name. */
const ALIASES: Record<string, string> = {
  'image/jpeg': 'jpg pjpeg jfif',
  'image/png': 'apng',
  'image/heic': 'heif heic-sequence heif-sequence',
  'image/bmp': 'ms-bmp windows-bmp',
  'image/tiff': 'tif',
  'image/vnd.microsoft.icon': 'icon ico',
  'application/pdf': 'acrobat text/pdf',
  'application/zip': 'zip-compressed',
  'application/vnd.rar': 'rar rar-compressed',
  'application/rtf': 'text/rtf',
  'application/xml': 'text/xml',
  'text/csv': 'comma-separated-values application/csv',
  'audio/mpeg': 'mp3',
  'audio/mp4': 'm4a',
  'audio/wav': 'wave vnd.wave',
  'video/vnd.avi': 'avi msvideo',
}

const USUAL_NAMES = new Map(
  Object.entries(ALIASES).flatMap(([usual, aliases]) =>
    [usual, ...aliases.split(' ')].map((name) => [name.includes('/') ? name : usual.replace(/[^/]+$/, name), usual]),
  ),
)

/** A media type under its usual name, in lower case and without parameters: `image/X-PNG` is `image/png`. */
export function canonicalType(mediaType: string): string {
  const type = mediaType.split(';')[0]?.trim().toLowerCase() ?? ''
  return USUAL_NAMES.get(type.replace('/x-', '/')) ?? type
}

/** Whether a media type, under any of its names, is among those accepted. `image/*` stands for every picture. */
export function acceptsType(accept: string[] | undefined, mediaType: string): boolean {
  const type = canonicalType(mediaType)
  const names = [type, mediaType.trim().toLowerCase()]
  return (accept ?? ['*/*']).map(canonicalType).some((wanted) => {
    if (!wanted.endsWith('/*')) return wanted === type
    return wanted === '*/*' || names.some((name) => name.startsWith(wanted.slice(0, -1)))
  })
}
