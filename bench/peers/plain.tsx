import { useState } from 'react'
import { CHOICES, GROUP, groupNames, type Field } from '../generated-form.ts'
import { fields, mount, report } from './mount.ts'

type Answer = string | boolean | undefined

function Control({ id, kind, value, set }: { id: string; kind: Field['kind']; value: Answer; set(to: Answer): void }) {
  if (kind === 'boolean') {
    return <input id={id} type="checkbox" checked={value === true} onChange={(event) => set(event.target.checked)} />
  }
  const text = {
    id,
    value: String(value ?? ''),
    onChange: (event: { target: { value: string } }) => set(event.target.value),
  }
  if (kind !== 'choice') return <input {...text} type={kind === 'integer' ? 'number' : kind} />
  return (
    <select {...text}>
      {['', ...CHOICES].map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  )
}

function PlainForm() {
  const [answers, setAnswers] = useState<Record<string, Answer>>({})
  const [isChecked, setChecked] = useState(false)
  report(answers)
  return (
    <form>
      {groupNames(fields).map((group) => (
        <fieldset key={group}>
          <legend>{group}</legend>
          {GROUP.filter(({ askedIf }) => !askedIf || answers[`${group}_${askedIf}`]).map(
            ({ name, kind, title, required }) => {
              const id = `${group}_${name}`
              return (
                <p key={id}>
                  <label htmlFor={id}>{title}</label>
                  {isChecked && required && !answers[id] && <span className="error">پێویستە</span>}
                  <Control id={id} kind={kind} value={answers[id]} set={(to) => setAnswers({ ...answers, [id]: to })} />
                </p>
              )
            },
          )}
        </fieldset>
      ))}
      <button type="button" onClick={() => setChecked(true)}>
        بەردەوامبە
      </button>
    </form>
  )
}

mount(<PlainForm />)
