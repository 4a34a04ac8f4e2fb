import { pickText, readableName, readLabels, toDocument, valueAt } from '../../core/tooling.ts'
import type { Translator } from '../../renderer/language/locale.ts'
import starter from './starter.json?raw'

export const STARTER = { name: 'my-form.json', text: starter }

const FORMS = import.meta.glob<string>(['../../../public/forms/*.json', '!**/*.tests.json'], {
  query: '?raw',
  import: 'default',
  eager: true,
})

export function examplesIn({ t, language }: Translator) {
  const forms = Object.entries(FORMS).map(([path, text]) => {
    const name = path.slice(path.lastIndexOf('/') + 1)
    const labels = readLabels(valueAt(toDocument(JSON.parse(text)).schema, '/__metadata/__labels'))
    // The files' names are English, and shorter than the forms' titles.
    const title = language === 'en' ? readableName(name.replace(/\.json$/, '')) : pickText(labels, language).text
    return { name, text, title }
  })
  return [{ ...STARTER, title: t('studio:starter') }, ...forms]
}
