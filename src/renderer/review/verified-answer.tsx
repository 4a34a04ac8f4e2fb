import { AnswerText, type AnswerTextProps } from './answer-text.tsx'

/** An answer that the sign-in supplied, with where it came from: in the form, on the review page and on the receipt. */
export default function VerifiedAnswer(props: AnswerTextProps) {
  return (
    <div data-locked="">
      <AnswerText {...props} />
      <div className="dx-hint">{props.messageContext.t('verified')}</div>
    </div>
  )
}
