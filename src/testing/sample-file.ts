import { zipSync } from 'fflate'
import { acceptsType } from '../core/runtime.ts'

const OFFICE = 'application/vnd.openxmlformats-officedocument'

const base64 = (text: string) => () => Buffer.from(text, 'base64')
const zipOf = (name: string, text: string) => () => Buffer.from(zipSync({ [name]: Buffer.from(text) }, { level: 0 }))
const officeFile = (type: string) =>
  zipOf(
    '[Content_Types].xml',
    `<Types><Override PartName="/main.xml" ContentType="${OFFICE}.${type}.main+xml"/></Types>`,
  )

/** The pictures are of one pixel. The others hold no more than a server needs to tell their type. */
const FILES: [extension: string, type: string, content: () => Buffer][] = [
  ['pdf', 'application/pdf', () => Buffer.from('%PDF-1.4\n%%EOF\n')],
  [
    'png',
    'image/png',
    base64('iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNYBQAArACrZgvkawAAAABJRU5ErkJggg=='),
  ],
  [
    'jpg',
    'image/jpeg',
    base64(
      '/9j/2wBDAAEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQH/wAALCAABAAEBAREA/8QAFAABAAAAAAAAAAAAAAAAAAAAAP/EABQQAQAAAAAAAAAAAAAAAAAAAAD/2gAIAQEAAD8AP//Z',
    ),
  ],
  ['txt', 'text/plain', () => Buffer.from('Sample\n')],
  ['csv', 'text/csv', () => Buffer.from('Sample\n')],
  ['docx', `${OFFICE}.wordprocessingml.document`, officeFile('wordprocessingml.document')],
  ['xlsx', `${OFFICE}.spreadsheetml.sheet`, officeFile('spreadsheetml.sheet')],
  ['zip', 'application/zip', zipOf('sample.txt', 'Sample\n')],
]

/** A tiny file of one of the accepted media types, as `fillForm` uploads for a sample. */
export function sampleFile(accept?: string[]): { name: string; mimeType: string; buffer: Buffer } {
  const file = FILES.find(([, type]) => acceptsType(accept, type))
  if (!file)
    throw new Error(
      `There is no sample file of the type ${accept?.join(' or ')}. Put a file of your own in the answers.`,
    )
  const [extension, mimeType, content] = file
  return { name: `sample.${extension}`, mimeType, buffer: content() }
}
