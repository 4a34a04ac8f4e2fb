import { useState } from 'react'
import type { FormText } from '../../authoring/texts/list-texts.ts'
import { languageName, textName } from '../../authoring/texts/names.ts'
import {
  DEFAULT_LANGUAGE,
  fallbackChain,
  LANGUAGE_INFO,
  REQUIRED_LANGUAGES,
  type Language,
} from '../../core/tooling.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'

interface TextCellProps {
  row: FormText
  language: Language
  onWrite(wording: string): void
  onLeave(): void
}

export function TextCell({ row, language, onWrite, onLeave }: TextCellProps) {
  const { t } = useTranslator()
  // The schema is read again only after a pause, so until the cell is left it shows what was typed.
  const [typed, setTyped] = useState<string>()
  const value = typed ?? row.texts[language] ?? ''
  const isRequired = REQUIRED_LANGUAGES.some((required) => required === language)
  const { tag, dir } = LANGUAGE_INFO[language]
  const name = languageName(t, language)
  const fallback = languageName(t, fallbackChain(language)[1] ?? DEFAULT_LANGUAGE)
  return (
    <td data-language={name}>
      <textarea
        rows={1}
        lang={tag}
        dir={value ? dir : undefined}
        aria-label={t('studio:cell', { kind: t(`studio:kind.${row.kind}`), name: textName(t, row), language: name })}
        aria-invalid={isRequired && value.trim() === ''}
        placeholder={isRequired ? t('studio:missing') : t('studio:fallsBack', { language: fallback })}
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
