import type { Form } from '../../core/runtime.ts'
import type { Namespace } from '../../locales/keys.ts'
import { mentions } from '../lazy-module.ts'
import { hasCounters } from '../widgets/counter/lazy-counter.ts'
import type { Locale } from './locale.ts'

/** Each namespace that words a form's questions or errors, with what a form that needs it mentions. */
const FORM_TEXTS: Partial<Record<Namespace, string[]>> = {
  choices: ['__choices'],
  compute: ['__compute', '__rules'],
  exclusive: ['__exclusive'],
  guidance: ['__guidance'],
  inputs: ['__input', '__timeliness'],
  later: ['later'],
  pages: ['__open'],
  rows: ['__rows'],
}

/** They come with the form, so that an error has its words even if the link has dropped by then. */
export async function loadFormTexts(form: Form, locale: Locale): Promise<void> {
  const needed = Object.entries(FORM_TEXTS).filter(([, signs]) => mentions(form, ...signs))
  const namespaces = needed.map(([namespace]) => namespace as Namespace).concat(hasCounters(form) ? 'counter' : [])
  await Promise.all(namespaces.map((namespace) => locale.load(namespace)))
}
