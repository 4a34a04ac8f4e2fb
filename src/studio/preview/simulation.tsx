import { useId } from 'react'
import { member, textOf } from '../../core/runtime.ts'
import type { TextKey } from '../../locales/keys.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Select } from '../controls/select.tsx'
import { OPTIONS, simulatedClaims, type Settings } from './settings.ts'

const NAMES = ['context', 'checks', 'uploads', 'network'] as const

interface SimulationProps {
  settings: Settings
  zone: string
  /** Those that the form's `__prefill`s name. */
  claimNames: string[]
  onChange(change: Partial<Settings>): void
}

export function Simulation({ settings, zone, claimNames, onChange }: SimulationProps) {
  const { t } = useTranslator()
  const id = useId()
  return (
    <div className="studio-simulation">
      <div className="studio-field studio-now">
        <label htmlFor={id}>{t('studio:now', { zone })}</label>
        <span>
          <input
            id={id}
            type="datetime-local"
            max="9999-12-31T23:59"
            value={settings.now}
            onChange={({ target }) => onChange({ now: target.value })}
          />
          {settings.now ? (
            <button type="button" className="studio-link" onClick={() => onChange({ now: '' })}>
              {t('studio:useRealTime')}
            </button>
          ) : (
            <small>{t('studio:realTime')}</small>
          )}
        </span>
      </div>
      {NAMES.map((name) => (
        <Select<string>
          key={name}
          label={t(`studio:${name}`)}
          value={settings[name]}
          options={Object.fromEntries(
            OPTIONS[name].map((option) => [option, t(`studio:${name}.${option}` as TextKey)]),
          )}
          onChange={(value) => onChange({ [name]: value })}
        />
      ))}
      {claimNames.map((name) => (
        <label key={name} className="studio-field">
          {t('studio:claim', { name })}
          <input
            dir="auto"
            placeholder={t('studio:missing')}
            value={textOf(member(simulatedClaims(settings), name) ?? '')}
            onChange={({ target }) => onChange({ claims: { ...settings.claims, [name]: target.value } })}
          />
        </label>
      ))}
    </div>
  )
}

/** How many of these are off their defaults, so that a clock left set does not puzzle the author later. */
export function countSimulated(settings: Settings): number {
  return NAMES.filter((name) => settings[name] !== OPTIONS[name][0]).length + Number(settings.now !== '')
}
