import { translator } from '../../locales/catalogue.ts'
import type { Catalogue } from '../../locales/keys.ts'
import type { AnswerError } from '../form.ts'
import { member, sameJson } from '../json.ts'
import type { Language } from '../languages.ts'
import { childPointer } from '../pointer.ts'

const MAX_NAMED = 20

function* differences(a: unknown, b: unknown, pointer: string): Generator<string> {
  // An answer that only the current version takes was sent all the same, so storing it alters nothing.
  if (a === undefined || sameJson(a, b)) return
  const areAlike = a && b && typeof a === 'object' && typeof b === 'object' && Array.isArray(a) === Array.isArray(b)
  if (!areAlike) {
    yield pointer
    return
  }
  for (const key of Object.keys(a)) {
    yield* differences(member(a, key), member(b, key), childPointer(pointer, key))
  }
}

/** Errors for the first places where an answer that was reviewed would be dropped or altered. */
export function alteredAnswers(
  reviewed: unknown,
  stored: unknown,
  language: Language,
  corrections?: Catalogue,
): AnswerError[] {
  const message = translator(language, corrections)('server:formChanged')
  const errors: AnswerError[] = []
  for (const pointer of differences(reviewed, stored, '')) {
    if (errors.push({ pointer, code: 'form_changed', message }) === MAX_NAMED) break
  }
  return errors
}
