import type { WidgetProps } from '@rjsf/utils'
import { Fragment } from 'react'
import { isExclusive } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { choiceOptions, type ChoiceOption } from '../choice-options.ts'
import { choiceText } from '../choice-text.tsx'
import { NoChoices } from '../no-choices.tsx'
import { Option } from '../option.tsx'

export function CheckboxesWidget(props: WidgetProps) {
  const { id, readonly, onChange } = props
  const { question } = useField()
  const { t } = useTranslator()
  const choices = choiceOptions(props, question)
  if (choices.length === 0) return <NoChoices id={id} />
  const standsAlone = ({ value }: ChoiceOption) => isExclusive(question.spec, value)
  const usual = choices.filter((choice) => !standsAlone(choice))
  const shown = [...usual, ...choices.filter(standsAlone)]

  function toggle(toggled: ChoiceOption | undefined) {
    const clearsRest = (other: ChoiceOption) => toggled?.isChosen === false && [toggled, other].some(standsAlone)
    const isTicked = (choice: ChoiceOption) =>
      choice === toggled ? !choice.isChosen : choice.isChosen && !clearsRest(choice)
    onChange(choices.filter(isTicked).map(({ value }) => value))
  }
  return shown.map(({ attribute, isChosen, hints, ...wording }, index) => (
    <Fragment key={index}>
      {index > 0 && index === usual.length && <p className="dx-or">{t('choices.or')}</p>}
      <Option
        type="checkbox"
        id={index ? `${id}-${index}` : id}
        name={id}
        value={attribute}
        hints={hints}
        checked={isChosen}
        disabled={readonly}
        onChange={() => toggle(shown[index])}
      >
        {choiceText(wording)}
      </Option>
    </Fragment>
  ))
}
