import { isWithin, valueAt, type Form } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Verbatim } from '../../renderer/language/verbatim.tsx'
import { AnswerText } from '../../renderer/review/answer-text.tsx'
import { WideTable } from '../layout/wide-table.tsx'
import { FileLink } from './files.tsx'
import { questionName, type ReadRevision } from './read-revision.ts'

interface Props {
  form: Form
  before: ReadRevision
  after: ReadRevision
  changed: string[]
  /** What the office had asked to have corrected. */
  asked: string[]
}

export function Changes({ form, before, after, changed, asked }: Props) {
  const translator = useTranslator()
  const { t } = translator
  const nameOf = (pointer: string) => questionName(pointer, translator, after, before)
  const untouched = asked.filter((pointer) => !changed.some((at) => isWithin(at, pointer) || isWithin(pointer, at)))

  function answerIn({ answers, files, evaluation, fileName }: ReadRevision, pointer: string) {
    const { questions, links } = evaluation
    // A new photo often has the old one's name, so each can be opened.
    const attached = files.filter((file) => isWithin(file.pointer, pointer))
    if (attached.length > 0) return attached.map((file) => <FileLink key={file.id} file={file} />)
    const [question, value] = [questions.get(pointer), valueAt(answers, pointer)]
    if (value === undefined) return <span className="dx-hint">{t('notAnswered')}</span>
    if (question?.value === undefined || question.children.length > 0)
      return <Verbatim text={typeof value === 'string' ? value : JSON.stringify(value)} />
    const choices = links.get(pointer)?.choices ?? question.spec.choices
    const messageContext = { ...translator, questions, zone: form.zone, meanings: form.meanings }
    return <AnswerText question={question} choices={choices} messageContext={messageContext} fileName={fileName} />
  }

  const title = t('office:changes', { number: before.revision })
  const headings = [t('office:changes.question'), t('office:changes.before'), t('office:changes.after')]
  return (
    <section className="office-changes">
      <h2>{title}</h2>
      {changed.length === 0 ? (
        <p>{t('office:changes.none')}</p>
      ) : (
        <WideTable label={title} headings={headings}>
          {changed.map((pointer) => (
            <tr key={pointer} data-change={pointer}>
              <th scope="row">{nameOf(pointer)}</th>
              <td>{answerIn(before, pointer)}</td>
              <td>{answerIn(after, pointer)}</td>
            </tr>
          ))}
        </WideTable>
      )}
      {untouched.length > 0 && (
        <p className="dx-notice" data-notice="untouched">
          {t('office:changes.untouched', { questions: untouched.map(nameOf).join(t('separator')) })}
        </p>
      )}
    </section>
  )
}
