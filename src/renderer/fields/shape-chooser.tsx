import type { ReactNode } from 'react'
import { flushSync } from 'react-dom'
import type { ShapeChoice } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { shapeNames } from '../language/wording.ts'
import { useFormTools } from '../state/use-store.ts'
import { ClearButton, Option } from '../widgets/option.tsx'
import { useField } from './field-context.ts'

interface Props {
  choice: ShapeChoice
  /** The question's own label, where no legend around the chooser shows it. */
  legend?: ReactNode
  readonly?: boolean
}

export function ShapeChooser({ choice, legend, readonly }: Props) {
  const { question, optional } = useField()
  const { store, idOf } = useFormTools()
  const translator = useTranslator()
  const name = `${idOf(question.pointer)}-shape${question.shapes.indexOf(choice)}`
  function pick(index?: number) {
    flushSync(() => store.pickShape(question.pointer, choice.union, index))
    // A shape of another kind draws the chooser anew, which would drop the focus.
    document.getElementById(`${name}-${index}`)?.focus()
  }
  return (
    <fieldset className="dx-shapes" data-shapes="">
      <legend className={legend ? 'dx-label' : 'dx-hint'}>{legend ?? translator.t('shape.prompt')}</legend>
      {shapeNames(choice.shapes, translator).map((text, index) => (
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
