import { Fragment } from 'react'
import { Link } from 'wouter'
import { findQuestion } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Verbatim } from '../../renderer/language/verbatim.tsx'
import { AnswerText } from '../../renderer/review/answer-text.tsx'
import { listPath, withQuery } from '../paths.ts'
import type { OpenedSubmission } from './queries.ts'
import type { ReadRevision } from './read-revision.ts'

/** Enough to tell people apart. The rest are marked among the answers. */
const MOST_ANSWERS = 3

/** Entries of a `<dl>`. All that is stored of a sender is their user id, and the answers that their sign-in vouched for. */
export function Sender({ opened: { submission, form }, latest }: { opened: OpenedSubmission; latest: ReadRevision }) {
  const translator = useTranslator()
  const { t } = translator
  const { root, questions } = latest.evaluation
  const messageContext = { ...translator, questions, zone: form.zone, meanings: form.meanings }
  const verified = (latest.verified ?? [])
    .map((pointer) => findQuestion(root, pointer))
    .filter(({ children, value }) => children.length === 0 && value !== undefined)
    .slice(0, MOST_ANSWERS)
  return (
    <>
      {verified.length > 0 && (
        <>
          <dt>{t('office:sender')}</dt>
          <dd data-sender="">
            {verified.map((question, index) => (
              <Fragment key={question.pointer}>
                {index > 0 && t('separator')}
                <AnswerText
                  question={question}
                  choices={question.spec.choices}
                  messageContext={messageContext}
                  fileName={latest.fileName}
                />
              </Fragment>
            ))}{' '}
            <span className="office-mark">{t('office:sender.verified')}</span>
          </dd>
        </>
      )}
      <dt>{t('office:sender.account')}</dt>
      <dd className="office-sender">
        <Verbatim text={submission.user} />{' '}
        <Link href={withQuery(listPath(submission.form), { q: submission.user })} data-action="same-account">
          {t('office:sender.search')}
        </Link>
      </dd>
    </>
  )
}
