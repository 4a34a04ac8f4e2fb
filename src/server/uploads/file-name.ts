import contentDisposition from 'content-disposition'

const MAX_CHARACTERS = 200

/** The name as the citizen knows it, less folders, control characters and marks that disguise an extension. */
export function cleanFileName(given: string): string {
  const name = (given.split(/[/\\]/).at(-1) ?? '').replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu, '').trim()
  return shorten(name.normalize(), MAX_CHARACTERS) || 'file'
}

/** A name that every file system takes, within 255 bytes even with a prefix. */
export function portableFileName(name: string): string {
  return shorten(name.replace(/[<>:"|?*]/g, '_').replace(/[. ]+$/, ''), 60)
}

export function attachmentHeader(name: string): string {
  return contentDisposition(name, { fallback: name.replace(/[^\x20-\x7e]|%/g, '_') })
}

function shorten(name: string, maxCharacters: number): string {
  const characters = [...name]
  if (characters.length <= maxCharacters) return name
  const extension = /\.\w{1,10}$/.exec(name)?.[0] ?? ''
  return characters.slice(0, maxCharacters - extension.length).join('') + extension
}
