import { LABELS, options, type OptionSchema } from '../options.ts'

/** On a question and on a step alike. */
export const GUIDANCE: OptionSchema = options(
  'guidance, such as { "text": { "ckb": "…", "ar": "…", "en": "…" }, "style": "note" }',
  {
    text: { $ref: LABELS, description: 'Markdown, in each language.' },
    style: {
      title: 'a style',
      description: 'By default "plain". "details" is folded away, and "stop" ends the journey while it applies.',
      type: 'string',
      enum: ['plain', 'note', 'warning', 'details', 'stop'],
    },
  },
  { required: ['text'], description: 'Text to read under the label. On "type": "null" it is a block by itself.' },
)
