import { languageName } from '../../authoring/texts/names.ts'
import { LANGUAGES, type Language } from '../../core/tooling.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Select } from '../controls/select.tsx'
import type { Settings } from './settings.ts'

export function PreviewBar({ settings, onChange }: { settings: Settings; onChange(change: Partial<Settings>): void }) {
  const { t } = useTranslator()
  const names = Object.fromEntries(LANGUAGES.map((key) => [key, languageName(t, key)])) as Record<Language, string>
  return (
    <div className="studio-bar">
      <div className="studio-switch" role="group" aria-label={t('studio:previewLanguage')}>
        {LANGUAGES.map((language) => (
          <button
            key={language}
            type="button"
            aria-pressed={language === settings.language}
            onClick={() => onChange({ language, ...(language === settings.beside && { beside: settings.language }) })}
          >
            {names[language]}
          </button>
        ))}
      </div>
      <Select
        label={t('studio:beside')}
        value={settings.beside}
        options={{ none: t('studio:noOther'), ...names }}
        onChange={(beside) => onChange({ beside })}
      />
      <label>
        <input
          type="checkbox"
          checked={settings.isPhone}
          onChange={({ target }) => onChange({ isPhone: target.checked })}
        />
        {t('studio:phoneWidth')}
      </label>
    </div>
  )
}
