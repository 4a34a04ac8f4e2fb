import type { WidgetProps } from '@rjsf/utils'
import {
  BOXES,
  isBoxes,
  parseDateParts,
  readMoment,
  writeTime,
  type Boxes,
  type Question,
} from '../../../core/runtime.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { useField } from '../../fields/field-context.ts'
import { useFormTools } from '../../state/use-store.ts'
import { isInvalid } from '../control-props.ts'

/** A whole date spread over the boxes, as it was written: 31 June stays 31 June. */
function spread(text: string, { kind, spec }: Question, zone: string): Boxes | undefined {
  const reading = kind === 'datetime' ? readMoment(text, kind, zone, spec.spelling) : undefined
  const wall = reading && 'moment' in reading ? reading.moment.wall : undefined
  const date = wall === undefined ? text : new Date(wall).toISOString().slice(0, 10)
  const { day, month, year } = parseDateParts(date, 'date', spec.spelling) ?? {}
  return day && month && year ? { day, month, year, ...(wall !== undefined && { time: writeTime(wall) }) } : undefined
}

/** Day, month and year, and for a date-time also the time. The focus never jumps by itself. */
export function DateWidget({ id, value, readonly, onChange }: WidgetProps) {
  const field = useField()
  const { zone } = useFormTools().store.form
  const { t } = useTranslator()
  const { question, error } = field
  const boxes: Boxes = isBoxes(value)
    ? value
    : value
      ? (spread(String(value), question, zone) ?? { day: String(value) })
      : {}
  const key = error && 'issue' in error ? error.issue.key : ''
  const wrongBox =
    key === 'moment.shortYear'
      ? 'year'
      : BOXES.find((box) => key === `moment.${box}` || key === `moment.missing_${box}`)

  function write(box: keyof Boxes, text: string, mayBeWhole: boolean) {
    const whole = mayBeWhole && box !== 'time' ? spread(text, question, zone) : undefined
    if (whole || text !== (boxes[box] ?? '')) onChange({ ...boxes, ...(whole ?? { [box]: text }) })
  }
  return (
    <div className="dx-date">
      {BOXES.slice(0, question.kind === 'date' ? 3 : 4).map((box) => (
        <label key={box} className={`dx-date-${box}`}>
          {t(`date.${box}`)}
          <input
            id={box === 'day' ? id : `${id}-${box}`}
            type="text"
            className="dx-input"
            data-part={box}
            inputMode={box === 'time' ? undefined : 'numeric'}
            value={boxes[box] ?? ''}
            readOnly={readonly}
            aria-invalid={(wrongBox ?? box) === box ? isInvalid(field) : undefined}
            // Key by key, 1990-03-2 is a whole date too early, so only a paste or leaving the box spreads one. A keyboard
            // that composes text would garble a box that changed under it, so its text counts as pasted once it is done.
            onChange={({ target, nativeEvent }) => {
              const { data, isComposing } = nativeEvent as InputEvent
              const isPasted = data?.length !== 1 && target.value.length > (boxes[box]?.length ?? 0)
              write(box, target.value, isPasted && !isComposing)
            }}
            onCompositionEnd={({ currentTarget, data }) => write(box, currentTarget.value, data?.length !== 1)}
            onBlur={({ target }) => write(box, target.value, true)}
          />
        </label>
      ))}
    </div>
  )
}
