import type { ReactNode } from 'react'
import type { ShapeChoice } from '../../core/questions/question.ts'
import { useWords } from '../language/language-provider.tsx'
import { shapeNames } from '../language/wording.ts'
import { useFormTools } from '../session/use-session.ts'
import { ClearButton, Option } from '../widgets/option.tsx'
import { useAsked } from './question-context.ts'

interface Props {
  choice: ShapeChoice
  /** The question's own label, where no legend around the chooser shows it. */
  legend?: ReactNode
  readonly?: boolean
}

export function ShapeChooser({ choice, legend, readonly }: Props) {
  const { question, optional } = useAsked()
  const { session, idOf } = useFormTools()
  const words = useWords()
  const name = `${idOf(question.pointer)}-shape${question.shapes.indexOf(choice)}`
  const pick = (index?: number) => session.pickShape(question.pointer, choice.fork, index)
  return (
    <fieldset className="dx-shapes" data-shapes="">
      <legend className={legend ? 'dx-label' : 'dx-hint'}>{legend ?? words.t('shape.prompt')}</legend>
      {shapeNames(choice.shapes, words).map((text, index) => (
        <Option
          key={index}
          type="radio"
          id={`${name}-${index}`}
          name={name}
          value={index}
          checked={choice.picked === index}
          disabled={readonly}
          onChange={() => pick(index)}
        >
          {text}
        </Option>
      ))}
      {optional && !readonly && choice.picked !== undefined && (
        <ClearButton focusOn={`${name}-0`} onClear={() => pick()} />
      )}
    </fieldset>
  )
}
