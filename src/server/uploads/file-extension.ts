import mime from 'mime-types'
import { canonicalType } from '../../core/runtime.ts'

/** What a desktop runs, installs or mounts on a double click. */
const RUNNABLE = new Set(
  `apk app application appref-ms appx bat chm cmd com command cpl desktop dll exe gadget hta img inf iso jar jnlp js jse
  library-ms lnk msc msi msix msp pif ps1 psm1 py pyw reg scf scr sct sh url vb vbe vbs vhd vhdx ws wsc wsf wsh xll`.split(
    /\s+/,
  ),
)

/** Types that many formats are built on. The extension may know better, as `.kmz` does of a zip. */
const GENERAL_TYPE = /^text\/|^video\/mp4$|^image\/tiff$|^application\/(zip|x-zip-compressed|x-cfb|xml|json|gzip)$/

/** Where the registry lacks a name or an extension that is in use, or puts a rare extension first. */
const EXTENSIONS: Record<string, string[]> = {
  'application/octet-stream': [],
  'image/jpeg': ['jpg', 'jpeg', 'jpe', 'jfif'],
  'image/heic': ['heic', 'heif', 'hif'],
  'image/png': ['png', 'apng'],
  'audio/mpeg': ['mp3', 'mp2', 'mpga'],
  'audio/ogg': ['ogg', 'oga', 'opus', 'spx'],
  'video/quicktime': ['mov', 'qt'],
}

const isPictureOrPdf = (extension: string) => /^image\/|^application\/pdf$/.test(mime.types[extension] ?? '')

/** A file's name with an extension that agrees with its verified type, and that no double click will run. */
export function withExtensionOf(type: string, name: string): string {
  // Windows drops dots and spaces from the end of a name.
  const trimmed = name.replace(/[. ]+$/, '')
  const given = /\.([\w-]+)$/.exec(trimmed)?.[1]?.toLowerCase() ?? ''
  const ofType = EXTENSIONS[canonicalType(type)] ?? mime.extensions[canonicalType(type)] ?? mime.extensions[type] ?? []
  const safe = ofType.some((extension) => RUNNABLE.has(extension)) ? [] : ofType
  const [usual] = safe
  if (safe.includes(given)) return name
  if (RUNNABLE.has(given) && !usual) return `${trimmed}.bin`
  if (!usual) return ofType.length > 0 && given !== 'bin' ? `${trimmed}.bin` : name
  if (GENERAL_TYPE.test(type) && !RUNNABLE.has(given) && !isPictureOrPdf(given)) return name
  // In "Scan 12.05", what follows the dot is part of the name.
  const isExtension = RUNNABLE.has(given) || Object.hasOwn(mime.types, given)
  return `${(isExtension ? trimmed.slice(0, -given.length - 1) : trimmed) || 'file'}.${usual}`
}
