import type { WidgetProps } from '@rjsf/utils'
import { BOXES, isBoxes, readMoment, type Boxes } from '../../core/dates/read-moment.ts'
import { spell } from '../../core/dates/spellings.ts'
import { writeTime } from '../../core/dates/write-moment.ts'
import type { Question } from '../../core/questions/question.ts'
import { useWords } from '../language/language-provider.tsx'
import { useAsked } from '../rjsf/question-context.ts'
import { useFormTools } from '../session/use-session.ts'
import { isInvalid } from './control-props.ts'

/** A whole date spread over the boxes, as it was written: 31 June stays 31 June. */
function spread(text: string, { kind, spec }: Question, zone: string): Boxes | undefined {
  const reading = kind === 'datetime' ? readMoment(text, kind, zone, spec.spelling) : undefined
  const wall = reading && 'moment' in reading ? reading.moment.wall : undefined
  const date = wall === undefined ? text : new Date(wall).toISOString().slice(0, 10)
  const { day, month, year } = spell(date, 'date', spec.spelling) ?? {}
  return day && month && year ? { day, month, year, ...(wall !== undefined && { time: writeTime(wall) }) } : undefined
}

/** Day, month and year, and for a date-time also the time. The focus never jumps by itself. */
export function DateWidget({ id, value, readonly, onChange }: WidgetProps) {
  const asked = useAsked()
  const { zone } = useFormTools().session.form
  const { t } = useWords()
  const { question, problem } = asked
  const boxes: Boxes = isBoxes(value)
    ? value
    : value
      ? (spread(String(value), question, zone) ?? { day: String(value) })
      : {}
  const key = problem && 'issue' in problem ? problem.issue.key : ''
  const atFault = key === 'moment.shortYear' ? 'year' : /^moment\.(?:missing_)?(day|month|year|time)$/.exec(key)?.[1]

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
            aria-invalid={(atFault ?? box) === box ? isInvalid(asked) : undefined}
            // Key by key, 1990-03-2 is a whole date too early, so only a paste or leaving the box spreads one.
            onChange={({ target, nativeEvent }) =>
              write(
                box,
                target.value,
                (nativeEvent as InputEvent).data?.length !== 1 && target.value.length > (boxes[box]?.length ?? 0),
              )
            }
            onBlur={({ target }) => write(box, target.value, true)}
          />
        </label>
      ))}
    </div>
  )
}
