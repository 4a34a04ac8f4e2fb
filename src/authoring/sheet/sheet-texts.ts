import type { Bundle } from '../../core/tooling.ts'
import { listTexts, type FormText } from '../texts/list-texts.ts'

/** A text that is a row of the sheet. Its `pointer` is in the file that holds it. */
export interface SheetText extends FormText {
  /** The path of a part, or nothing for the form's own file, which may be renamed while the sheet is away. */
  part: string
  key: string
}

/** The texts of a form in one file. */
export const textsOfDocument = (document: unknown): SheetText[] =>
  listTexts(document).map((text) => ({ ...text, part: '', key: `#${text.pointer}` }))

/** The texts of a form and its parts. One that the form takes twice from a part is listed once. */
export function textsOfBundle(bundle: Bundle): SheetText[] {
  const own = bundle.locate('').path
  const byKey = new Map<string, SheetText>()
  for (const text of listTexts(bundle.value)) {
    const { path, pointer } = bundle.locate(text.pointer)
    const part = path === own ? '' : path
    const key = `${part}#${pointer}`
    if (!byKey.has(key)) byKey.set(key, { ...text, pointer, part, key })
  }
  return [...byKey.values()]
}
