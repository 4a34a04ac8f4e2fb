import { useState, type ReactNode } from 'react'
import { valueAt } from '../../../core/tooling.ts'
import { useBuilder } from '../builder.ts'
import { change, type Setting } from '../model/settings.ts'
import { Action, Adder } from './boxes.tsx'

export interface OptionalField {
  name: string
  title: string
  setting: Setting
  /** Whether it is shown before anything is written for it. */
  isUsual: boolean
  control: ReactNode
}

/** The usual settings and those that are written, above a list of the rest. */
export function OptionalFields({ fields, label }: { fields: OptionalField[]; label: string }) {
  const { outline, act, t } = useBuilder()
  // A setting must not vanish under the cursor because it has just been emptied.
  const [opened, setOpened] = useState<string[]>([])
  const open = (name: string) => opened.includes(name) || setOpened([...opened, name])
  const isShown = ({ name, isUsual, setting }: OptionalField) =>
    isUsual || opened.includes(name) || valueAt(outline.document, setting.pointer) !== undefined

  function remove({ name, setting }: OptionalField) {
    setOpened(opened.filter((other) => other !== name))
    act(change(outline, setting, undefined))
  }
  const rest = fields.filter((field) => !isShown(field))
  return (
    <>
      {fields
        .filter(({ isUsual }) => isUsual)
        .map(({ name, control }) => (
          <div key={name} className="studio-stack">
            {control}
          </div>
        ))}
      {fields
        .filter((field) => !field.isUsual && isShown(field))
        .map((field) => (
          <div key={field.name} className="studio-entry">
            <div className="studio-stack" onFocus={() => open(field.name)}>
              {field.control}
            </div>
            <Action about={field.title} onClick={() => remove(field)}>
              {t('remove')}
            </Action>
          </div>
        ))}
      <Adder label={label} options={rest.map(({ name, title }) => ({ value: name, title }))} onAdd={open} />
    </>
  )
}
