// The plain controls of the Build view, each with its label.
import { useId, useState, type ReactNode } from 'react'
import { readNumber } from '../../../core/tooling.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'

interface Labelled {
  label: string
  /** For a control that the words around it explain to the eye. */
  isBare?: boolean
  help?: string
}

function Field({ label, isBare, help, children }: Labelled & { children(props: object): ReactNode }) {
  const id = useId()
  return (
    <div className="studio-setting">
      {!isBare && <label htmlFor={id}>{label}</label>}
      {children({ id, 'aria-label': isBare ? label : undefined, 'aria-describedby': help && `${id}-help` })}
      {help && (
        <small id={`${id}-help`} dir="auto">
          {help}
        </small>
      )}
    </div>
  )
}

interface TextBoxProps extends Labelled {
  value: string
  type?: 'text' | 'date'
  /** Names and expressions run from left to right in every language. */
  dir?: 'ltr' | 'auto'
  examples?: Option<string>[]
  onChange(value: string): void
}

export function TextBox({ value, type = 'text', dir = 'ltr', examples, onChange, ...field }: TextBoxProps) {
  const list = useId()
  return (
    <Field {...field}>
      {(props) => (
        <>
          <input
            {...props}
            type={type}
            dir={dir}
            spellCheck={false}
            list={examples && list}
            value={value}
            onChange={({ target }) => onChange(target.value)}
          />
          {examples && (
            <datalist id={list}>
              {examples.map((example) => (
                <option key={example.value} value={example.value} label={example.title} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  )
}

/** For a name, which is changed everywhere at once: on Enter or on leaving, and not at each key. */
export function NameBox({ value, onCommit, ...field }: Labelled & { value: string; onCommit(name: string): void }) {
  const [typed, setTyped] = useState<string>()
  function commit() {
    if (typed !== undefined) onCommit(typed.trim())
    setTyped(undefined)
  }
  return (
    <Field {...field}>
      {(props) => (
        <input
          {...props}
          dir="auto"
          spellCheck={false}
          data-own-undo={typed !== undefined || undefined}
          value={typed ?? value}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
      )}
    </Field>
  )
}

interface NumberBoxProps extends Labelled {
  value: unknown
  /** Whether it counts something, and so is whole and not negative. */
  isCount?: boolean
  /** Whether the last number stands while the box is empty. */
  isNeeded?: boolean
  onChange(value: number | undefined): void
}

/** Takes any digits. What is not yet a number stays in the box, and out of the file. */
export function NumberBox({ value, isCount, isNeeded, onChange, ...field }: NumberBoxProps) {
  const { t } = useTranslator()
  const [typed, setTyped] = useState<{ text: string; value: unknown; isWrong: boolean }>()
  const current = typed?.value === value ? typed : undefined

  function type(text: string) {
    const read = readNumber(text, isCount === true)
    const number = 'value' in read && !(isCount && read.value < 0) ? read.value : undefined
    const isWrong = number === undefined && (text.trim() !== '' || isNeeded === true)
    setTyped({ text, value: isWrong ? value : number, isWrong })
    if (!isWrong) onChange(number)
  }
  return (
    <Field {...field} help={current?.isWrong ? t(isCount ? 'builder:notCount' : 'builder:notNumber') : field.help}>
      {(props) => (
        <input
          {...props}
          className="studio-number"
          dir="ltr"
          inputMode="decimal"
          aria-invalid={current?.isWrong}
          value={current?.text ?? (typeof value === 'number' ? value : '')}
          onChange={({ target }) => type(target.value)}
        />
      )}
    </Field>
  )
}

export function CheckBox({
  label,
  checked,
  onChange,
}: {
  label: string
  checked: boolean
  onChange(checked: boolean): void
}) {
  return (
    <label className="studio-check">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      <bdi>{label}</bdi>
    </label>
  )
}

export interface Option<Value> {
  value: Value
  title: string
}

interface PickerProps<Value> extends Labelled {
  value: Value
  options: Option<Value>[]
  onChange(value: Value): void
}

/** A value that is written but not among the options is shown as it is, and stays until another is picked. */
export function Picker<Value>({ value, options, onChange, ...field }: PickerProps<Value>) {
  const all = options.some((option) => option.value === value)
    ? options
    : [{ value, title: typeof value === 'string' ? value : (JSON.stringify(value) ?? '') }, ...options]
  return (
    <Field {...field}>
      {(props) => (
        <select
          {...props}
          value={all.findIndex((option) => option.value === value)}
          onChange={({ target }) => {
            const picked = all[Number(target.value)]
            if (picked) onChange(picked.value)
          }}
        >
          {all.map(({ title }, index) => (
            <option key={index} value={index}>
              {title}
            </option>
          ))}
        </select>
      )}
    </Field>
  )
}

/** A list to pick from, and a button, since arrowing through a closed list would otherwise add each entry on the way. */
export function Adder<Value>({
  label,
  options,
  onAdd,
}: {
  label: string
  options: Option<Value>[]
  onAdd(value: Value): void
}) {
  const { t } = useTranslator()
  const [picked, setPicked] = useState<Value>()
  const chosen = options.find(({ value }) => value === picked) ?? options[0]
  if (!chosen) return null
  return (
    <div className="studio-row" role="group" aria-label={label}>
      <Picker label={label} value={chosen.value} options={options} onChange={setPicked} />
      <Action onClick={() => onAdd(chosen.value)}>{t('builder:add')}</Action>
    </div>
  )
}

/** `about` tells a screen reader which of several such buttons it is. */
export function Action({ about, onClick, children }: { about?: string; onClick(): void; children: string }) {
  return (
    <button type="button" className="studio-button" aria-label={about && `${children}: ${about}`} onClick={onClick}>
      {children}
    </button>
  )
}

export function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <fieldset>
      <legend>
        <bdi>{title}</bdi>
      </legend>
      {children}
    </fieldset>
  )
}
