import type { WidgetProps } from '@rjsf/utils'
import { BOXES, isBoxes, type Boxes, type Question } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { isInvalid } from '../control-props.ts'

const MONTH_BOXES = ['month', 'year'] as const

const WRONG_BOXES = new Map([
  ['moment.missing_month', 'month'],
  ['moment.missing_year', 'year'],
  ['moment.shortYear', 'year'],
])

/** The month that the core has read, over both boxes. */
function spread({ value }: Question): Boxes | undefined {
  const [, year, month] = (typeof value === 'string' && /^(\d{4})-(\d\d)$/.exec(value)) || []
  return year ? { month, year } : undefined
}

/** What is neither boxes nor a month, such as a whole date in an older draft, stays in sight in the first box. */
function boxesOf(typed: unknown, question: Question): Boxes {
  if (!isBoxes(typed)) return spread(question) ?? { month: typeof typed === 'string' ? typed : '' }
  if (!typed.day && !typed.time) return { month: typed.month ?? '', year: typed.year ?? '' }
  return { month: BOXES.flatMap((box) => typed[box] || []).join(' ') }
}

/** Month and year. A whole month that is typed or pasted into one box is spread over both when the box is left. */
export default function MonthWidget({ id, value, readonly, onChange }: WidgetProps) {
  const field = useField()
  const { t } = useTranslator()
  const { question, error } = field
  const boxes = boxesOf(value, question)
  const wrongBox = error && 'issue' in error ? WRONG_BOXES.get(error.issue.key) : undefined

  function spreadWholeMonth() {
    const whole = boxes.month?.trim() && boxes.year?.trim() ? undefined : spread(question)
    if (whole) onChange(whole)
  }
  return (
    <div className="dx-date">
      {MONTH_BOXES.map((box) => (
        <label key={box} className={`dx-date-${box}`}>
          {t(`date.${box}`)}
          <input
            id={box === 'month' ? id : `${id}-${box}`}
            type="text"
            className="dx-input"
            data-part={box}
            inputMode="numeric"
            value={boxes[box] ?? ''}
            readOnly={readonly}
            aria-invalid={(wrongBox ?? box) === box ? isInvalid(field) : undefined}
            onChange={({ target }) => onChange({ ...boxes, [box]: target.value })}
            onBlur={spreadWholeMonth}
          />
        </label>
      ))}
    </div>
  )
}
