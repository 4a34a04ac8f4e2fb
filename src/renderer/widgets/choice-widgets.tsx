import type { WidgetProps } from '@rjsf/utils'
import { isolate } from '../../core/labels.ts'
import { ownName } from '../../core/messages.ts'
import { Text } from '../language/text.tsx'
import { useVoice } from '../language/use-voice.ts'
import { useAsked } from '../rjsf/question-context.ts'
import { QuestionLabel } from '../rjsf/templates.tsx'
import { controlProps } from './control-props.ts'
import { offeredBy } from './offered.ts'
import { ClearButton, Option } from './option.tsx'

/** Says which question to answer first. An error link needs somewhere to land, so it can take the focus. */
function NoChoices({ id }: { id: string }) {
  const { link } = useAsked()
  const voice = useVoice()
  const source = link?.source === undefined ? undefined : voice.questions.get(link.source)
  const key = source ? 'choice.answerFirst' : link ? 'choice.answerEarlier' : 'choice.none'
  return (
    <p className="dx-notice" id={id} tabIndex={-1}>
      {voice.t(key, { label: source ? isolate(ownName(source, voice), voice.language) : '' })}
    </p>
  )
}

export function RadiosWidget(props: WidgetProps) {
  const { id, readonly, required, onChange } = props
  const offered = offeredBy(props, useAsked().question)
  if (offered.length === 0) return <NoChoices id={id} />
  return (
    <>
      <div className={offered.length === 2 && offered.every(({ label }) => label.length < 9) ? 'dx-inline' : undefined}>
        {offered.map(({ value, labels, attribute, isChosen }, index) => (
          <Option
            key={index}
            type="radio"
            id={index ? `${id}-${index}` : id}
            name={id}
            value={attribute}
            checked={isChosen}
            disabled={readonly}
            onChange={() => onChange(value)}
          >
            <Text labels={labels} />
          </Option>
        ))}
      </div>
      {!required && !readonly && offered.some(({ isChosen }) => isChosen) && (
        <ClearButton focusOn={id} onClear={() => onChange('')} />
      )}
    </>
  )
}

export function CheckboxesWidget(props: WidgetProps) {
  const { id, readonly, onChange } = props
  const offered = offeredBy(props, useAsked().question)
  if (offered.length === 0) return <NoChoices id={id} />
  const toggle = (toggled: number) =>
    onChange(offered.filter(({ isChosen }, index) => isChosen !== (index === toggled)).map(({ value }) => value))
  return offered.map(({ labels, attribute, isChosen }, index) => (
    <Option
      key={index}
      type="checkbox"
      id={index ? `${id}-${index}` : id}
      name={id}
      value={attribute}
      checked={isChosen}
      disabled={readonly}
      onChange={() => toggle(index)}
    >
      <Text labels={labels} />
    </Option>
  ))
}

export function TickWidget({ id, label, readonly, onChange }: WidgetProps) {
  const asked = useAsked()
  return (
    <Option
      type="checkbox"
      {...controlProps(id, asked)}
      value="true"
      checked={asked.question.value === true}
      disabled={readonly}
      onChange={({ target }) => onChange(target.checked || '')}
    >
      <QuestionLabel name={label} />
    </Option>
  )
}
