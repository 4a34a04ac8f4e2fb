import { useState } from 'react'
import { LANGUAGE_NAMES, REQUIRED_LANGUAGES } from '../../core/check/vocabulary.ts'
import { LANGUAGE_INFO, type Language } from '../../core/languages.ts'
import type { FormText } from './list-texts.ts'

interface TextCellProps {
  row: FormText
  language: Language
  onWrite(wording: string): void
  onLeave(): void
}

export function TextCell({ row, language, onWrite, onLeave }: TextCellProps) {
  // The schema is read again only after a pause, so until the cell is left it shows what was typed.
  const [typed, setTyped] = useState<string>()
  const value = typed ?? row.texts[language] ?? ''
  const isRequired = REQUIRED_LANGUAGES.some((required) => required === language)
  const { tag, dir } = LANGUAGE_INFO[language]
  return (
    <td data-language={LANGUAGE_NAMES[language]}>
      <textarea
        rows={1}
        lang={tag}
        dir={value ? dir : 'ltr'}
        aria-label={`${row.kind} ${row.name}, in ${LANGUAGE_NAMES[language]}`}
        aria-invalid={isRequired && value.trim() === ''}
        placeholder={isRequired ? 'Missing' : 'Shows Sorani'}
        value={value}
        onKeyDown={(event) => event.key === 'Enter' && !event.shiftKey && event.preventDefault()}
        onChange={({ target }) => {
          setTyped(target.value)
          onWrite(target.value)
        }}
        onBlur={() => {
          onLeave()
          setTyped(undefined)
        }}
      />
    </td>
  )
}
