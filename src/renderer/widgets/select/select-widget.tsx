import type { WidgetProps } from '@rjsf/utils'
import { memo } from 'react'
import { pickText } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { Text } from '../../language/text.tsx'
import { choiceOptions, type ChoiceOption } from '../choice-options.ts'
import { controlProps } from '../control-props.ts'

interface EntryProps {
  value: string
  text: string
  lang?: string
  isVerbatim: boolean
}

/** A key in an `__enumFrom` source changes one entry among hundreds. */
const Entry = memo(function Entry({ value, text, lang, isVerbatim }: EntryProps) {
  return (
    <option value={value} lang={lang} translate={isVerbatim ? 'no' : undefined}>
      {text}
    </option>
  )
})

/** The phone's own picker, which every screen reader knows. With the `matches` of a search, it lists them openly. */
export function SelectWidget(props: WidgetProps & { matches?: ChoiceOption[] }) {
  const { id, placeholder, readonly, required, matches, onChange } = props
  const field = useField()
  const { t, language } = useTranslator()
  const choices = choiceOptions(props, field.question)
  const chosen = choices.find(({ isChosen }) => isChosen)
  const found = matches ?? choices
  const listed = chosen && !found.some(({ isChosen }) => isChosen) ? [chosen, ...found] : found
  const hintId = choices.some(({ hints }) => hints) ? `${id}-choice-hint` : undefined
  return (
    <>
      <select
        className="dx-input"
        {...controlProps(id, field)}
        aria-describedby={[field.describedBy, hintId].filter(Boolean).join(' ') || undefined}
        aria-required={required}
        size={matches ? 6 : undefined}
        value={chosen?.attribute ?? ''}
        disabled={readonly}
        onChange={({ target }) => onChange(listed[target.selectedIndex - 1]?.value ?? '')}
      >
        <option value="">{placeholder ?? t('choice.prompt')}</option>
        {listed.map(({ attribute, label: text, labels, isVerbatim }, index) => (
          <Entry
            key={index}
            value={attribute}
            text={text}
            lang={pickText(labels, language).lang}
            isVerbatim={isVerbatim}
          />
        ))}
      </select>
      {hintId && (
        <p className="dx-hint" id={hintId} role="status">
          <Text labels={chosen?.hints} />
        </p>
      )}
    </>
  )
}
