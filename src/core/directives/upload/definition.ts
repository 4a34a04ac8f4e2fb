import { checkUpload, CODES } from './lint.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { options, text } from '../options.ts'

export const __upload: DirectiveDefinition = {
  schema: options(
    'an object with "accept", "maxBytes", "later" or "original"',
    {
      accept: {
        title: 'a list of media types, such as ["image/*", "application/pdf"]',
        description: 'The media types to accept.',
        type: 'array',
        minItems: 1,
        items: text('a media type, such as "application/pdf" or "image/*"', {
          pattern: '^[\\w.+-]+/([\\w.+-]+|\\*)$',
          examples: ['image/*', 'image/jpeg', 'image/png', 'application/pdf'],
        }),
      },
      maxBytes: {
        title: 'a whole number of bytes, such as 2097152',
        description: 'The size of the largest file.',
        type: 'integer',
        minimum: 1,
      },
      later: {
        title: 'true or false',
        description: 'Lets the file be promised, and sent from the receipt afterwards.',
        type: 'boolean',
      },
      original: {
        title: 'true or false',
        description: 'Sends a photo as it is: at its full size, and with its location.',
        type: 'boolean',
      },
    },
    { description: 'Narrows the types and the size of file that __isUpload takes.' },
  ),
  lint: checkUpload,
  codes: CODES,
}
