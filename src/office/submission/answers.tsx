import type { Form, Question } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { AnswerList } from '../../renderer/review/answer-list.tsx'
import { questionName, type ReadRevision } from './read-revision.ts'

interface Props {
  form: Form
  revision: ReadRevision
  /** Since the revision before. */
  changed: string[]
  /** What the office is waiting to have corrected. */
  awaited: string[]
  /** Given while the clerk picks the questions to return. */
  ticks?: { pointers: string[]; onChange(pointers: string[]): void }
}

/** The citizen's review page, with the office's marks. */
export function Answers({ form, revision, changed, awaited, ticks }: Props) {
  const translator = useTranslator()
  const { t } = translator
  const { evaluation, answers, verified, fileName } = revision

  function note({ pointer, isLocked }: Question) {
    // The citizen cannot change what was computed, or came from their identity.
    const canBeCorrected = !isLocked && !verified?.includes(pointer)
    return (
      <>
        {changed.includes(pointer) && <span className="office-mark">{t('status:correct.changed')}</span>}
        {awaited.includes(pointer) && <span className="office-mark">{t('status:returned')}</span>}
        {ticks && canBeCorrected && (
          <label className="dx-option office-tick">
            <input
              type="checkbox"
              data-tick={pointer}
              aria-label={t('office:tick', { label: questionName(pointer, translator, revision) })}
              checked={ticks.pointers.includes(pointer)}
              onChange={({ target }) =>
                ticks.onChange([
                  ...ticks.pointers.filter((each) => each !== pointer),
                  ...(target.checked ? [pointer] : []),
                ])
              }
            />
          </label>
        )}
      </>
    )
  }
  return (
    <AnswerList
      form={form}
      evaluation={evaluation}
      stored={answers}
      verified={verified}
      fileName={fileName}
      note={note}
    />
  )
}
