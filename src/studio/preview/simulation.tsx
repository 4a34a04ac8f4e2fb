import { useId } from 'react'
import { Select } from '../controls/select.tsx'
import { OPTIONS, type Settings } from './settings.ts'

const LABELS = { context: 'Context', checks: 'Remote checks', uploads: 'Uploads', network: 'Network' }
const NAMES = Object.keys(LABELS) as (keyof typeof LABELS)[]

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
      {NAMES.map((name) => (
        <Select<string>
          key={name}
          label={LABELS[name]}
          value={settings[name]}
          options={OPTIONS[name]}
          onChange={(value) => onChange({ [name]: value })}
        />
      ))}
    </div>
  )
}

/** How many of these are off their defaults, so that a clock left set does not puzzle the author later. */
export function countSimulated(settings: Settings): number {
  return NAMES.filter((name) => settings[name] !== Object.keys(OPTIONS[name])[0]).length + Number(settings.now !== '')
}
