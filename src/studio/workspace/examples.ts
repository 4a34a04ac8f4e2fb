import { readableName } from '../../core/labels.ts'
import starter from './starter.json?raw'

export const STARTER = { name: 'my-form.json', text: starter }

const FORMS = import.meta.glob<string>('../../../public/forms/*.json', {
  query: '?raw',
  import: 'default',
  eager: true,
})

export const EXAMPLES = [
  { ...STARTER, title: 'A small form to start from' },
  ...Object.entries(FORMS).map(([path, text]) => {
    const name = path.slice(path.lastIndexOf('/') + 1)
    return { name, text, title: readableName(name.replace(/\.json$/, '')) }
  }),
]
