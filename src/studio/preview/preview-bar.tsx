import { LANGUAGE_NAMES } from '../../core/check/vocabulary.ts'
import { LANGUAGES } from '../../core/languages.ts'
import { Select } from '../controls/select.tsx'
import { OPTIONS, type Settings } from './settings.ts'

export function PreviewBar({ settings, onChange }: { settings: Settings; onChange(change: Partial<Settings>): void }) {
  return (
    <div className="studio-bar">
      <div className="studio-switch" role="group" aria-label="Language">
        {LANGUAGES.map((language) => (
          <button
            key={language}
            type="button"
            aria-pressed={language === settings.language}
            onClick={() => onChange({ language, ...(language === settings.beside && { beside: settings.language }) })}
          >
            {LANGUAGE_NAMES[language]}
          </button>
        ))}
      </div>
      <Select
        label="Beside it"
        value={settings.beside}
        options={OPTIONS.beside}
        onChange={(beside) => onChange({ beside })}
      />
      <label>
        <input
          type="checkbox"
          checked={settings.isPhone}
          onChange={({ target }) => onChange({ isPhone: target.checked })}
        />
        Phone width
      </label>
    </div>
  )
}
