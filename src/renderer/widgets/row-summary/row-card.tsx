import { useContext } from 'react'
import { isShown, isWithin, parentPointer, questionLabel, sameJson, type Question } from '../../../core/runtime.ts'
import { removeAndFocusNotice } from '../../fields/removed-notice.tsx'
import { ReturnedNote } from '../../fields/returned-note.tsx'
import { QuestionHrefContext } from '../../flow/question-href.ts'
import { QuestionName } from '../../language/question-name.tsx'
import { useMessageContext } from '../../language/use-message-context.ts'
import { errorText } from '../../language/wording.ts'
import { AnswerText } from '../../review/answer-text.tsx'
import { flaggedErrors } from '../../state/field-errors.ts'
import { removePart } from '../../state/removals.ts'
import { useFormTools, useStoreValue } from '../../state/use-store.ts'

/** Enough to tell rows apart. The review page has the rest. */
const MOST_ANSWERS = 3

function goodAnswersIn(question: Question): Question[] {
  if (!isShown(question) || question.kind === 'note') return []
  if (question.kind === 'group' || question.kind === 'list') return question.children.flatMap(goodAnswersIn)
  return (question.value ?? undefined) === undefined || question.issues.length > 0 ? [] : [question]
}

interface Props {
  row: Question
  canChange: boolean
  canRemove: boolean
}

/** One row in a list's summary: its first answers, the errors that Continue found in it, and what can be done to it. */
export function RowCard({ row, canChange, canRemove }: Props) {
  const { store, idOf, showQuestion } = useFormTools()
  const hrefOf = useContext(QuestionHrefContext)
  const messageContext = useMessageContext()
  const { t } = messageContext
  const { pointer } = row
  const id = idOf(pointer)
  const label = questionLabel(row, messageContext)
  const errors = useStoreValue(store, () => flaggedErrors(store, (at) => isWithin(at, pointer)), sameJson)
  const hasReturned = () => store.marks.entries().some(([at, { returned }]) => returned && isWithin(at, pointer))
  const isReturned = useStoreValue(store, hasReturned, Object.is)
  const answers = goodAnswersIn(row).slice(0, canChange ? MOST_ANSWERS : undefined)
  const remove = () => removeAndFocusNotice(idOf(parentPointer(pointer)), () => removePart(store, pointer))

  return (
    <div id={`${id}-question`} className={errors.length > 0 ? 'dx-row dx-invalid' : 'dx-row'} data-row={pointer}>
      <p className="dx-label">{label}</p>
      {isReturned && <ReturnedNote id={`${id}-returned`} question={row} />}
      {errors.map((error) => (
        <p key={error.pointer} className="dx-error">
          {errorText(error, messageContext)}
        </p>
      ))}
      {answers.length > 0 && (
        <div className="dx-answers">
          <dl>
            {answers.map((answer) => (
              <div key={answer.pointer}>
                <dt>
                  <QuestionName question={answer} name={questionLabel(answer, messageContext)} />
                </dt>
                <dd>
                  <AnswerText
                    question={answer}
                    choices={store.evaluation.links.get(answer.pointer)?.choices ?? answer.spec.choices}
                    messageContext={messageContext}
                    fileName={(file) => store.uploads.info(file)?.name}
                  />
                </dd>
              </div>
            ))}
          </dl>
        </div>
      )}
      {canChange && (
        <p className="dx-row-actions">
          {/* With the row's id and a tabindex, this takes the focus when the row is brought back. */}
          <a
            id={id}
            tabIndex={0}
            href={hrefOf(pointer)}
            className="dx-link"
            data-action="change"
            aria-describedby={isReturned ? `${id}-returned` : undefined}
            onClick={(event) => {
              event.preventDefault()
              showQuestion(pointer)
            }}
          >
            {t('change')}
            <span className="dx-unseen"> {label}</span>
          </a>
          {canRemove && (
            <button type="button" className="dx-link" data-action="remove" onClick={remove}>
              {t('remove')}
              <span className="dx-unseen"> {label}</span>
            </button>
          )}
        </p>
      )}
    </div>
  )
}
