import { LANGUAGE_INFO, LANGUAGES, type Language } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'

export function LanguageSwitch({ onChange }: { onChange(language: Language): void }) {
  const { t, language } = useTranslator()
  return (
    <select
      aria-label={t('studio:language')}
      value={language}
      onChange={({ target }) => onChange(target.value as Language)}
    >
      {LANGUAGES.map((key) => (
        <option key={key} value={key} lang={LANGUAGE_INFO[key].tag}>
          {LANGUAGE_INFO[key].name}
        </option>
      ))}
    </select>
  )
}
