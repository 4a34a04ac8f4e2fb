import { useId } from 'react'
import { Select } from '../controls/select.tsx'
import { OPTIONS, type Settings } from './settings.ts'

interface SimulationProps {
  settings: Settings
  zone: string
  onChange(change: Partial<Settings>): void
}

export function Simulation({ settings, zone, onChange }: SimulationProps) {
  const id = useId()
  return (
    <div className="studio-simulation">
      <div className="studio-field studio-now">
        <label htmlFor={id}>Now, in {zone}</label>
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
              Use the real time
            </button>
          ) : (
            <small>The real time, until set</small>
          )}
        </span>
      </div>
      <Select
        label="Context"
        value={settings.context}
        options={OPTIONS.context}
        onChange={(context) => onChange({ context })}
      />
      <Select
        label="Remote checks"
        value={settings.checks}
        options={OPTIONS.checks}
        onChange={(checks) => onChange({ checks })}
      />
      <Select
        label="Uploads"
        value={settings.uploads}
        options={OPTIONS.uploads}
        onChange={(uploads) => onChange({ uploads })}
      />
      <Select
        label="Network"
        value={settings.network}
        options={OPTIONS.network}
        onChange={(network) => onChange({ network })}
      />
    </div>
  )
}

/** How many of these are off their defaults, so that a clock left set does not puzzle the author later. */
export function countSimulated(settings: Settings): number {
  const names = ['context', 'checks', 'uploads', 'network'] as const
  return names.filter((name) => settings[name] !== Object.keys(OPTIONS[name])[0]).length + Number(settings.now !== '')
}
