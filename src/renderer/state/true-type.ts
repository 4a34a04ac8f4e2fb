/** How the files that people send most often begin, with each byte as a character. */
const SIGNATURES: [RegExp, string][] = [
  [/^%PDF-/, 'application/pdf'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^\x89PNG/, 'image/png'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^.{4}ftyp.*avif/s, 'image/avif'],
  [/^.{4}ftyp.*hei[cx]/s, 'image/heic'],
  [/^.{4}ftypmif1/s, 'image/heif'],
]

const OFFICE = 'application/vnd.openxmlformats-officedocument'

/** Types that the first bytes do not tell, and that a browser knows only if the device has a program for them. */
const BY_EXTENSION = new Map([
  ['docx', `${OFFICE}.wordprocessingml.document`],
  ['xlsx', `${OFFICE}.spreadsheetml.sheet`],
  ['doc', 'application/msword'],
  ['xls', 'application/vnd.ms-excel'],
  ['csv', 'text/csv'],
  ['txt', 'text/plain'],
])

/** A file under the type that its bytes show. A browser goes by the name alone, which messaging apps change or drop. */
export async function withTrueType(file: File): Promise<File> {
  const head = String.fromCharCode(...new Uint8Array(await file.slice(0, 32).arrayBuffer()))
  const isUnknown = file.type === '' || file.type === 'application/octet-stream'
  const type =
    SIGNATURES.find(([signature]) => signature.test(head))?.[1] ??
    (isUnknown ? BY_EXTENSION.get(file.name.replace(/.*\./, '').toLowerCase()) : undefined)
  return type && type !== file.type ? new File([file], file.name, { type, lastModified: file.lastModified }) : file
}
