import { Text } from '../../../renderer/language/text.tsx'
import { Verbatim } from '../../../renderer/language/verbatim.tsx'
import { formLabels } from '../../pages/forms-page.tsx'
import type { SentForm } from '../read-submission.ts'

/** Says which submission a page is about, above its heading. */
export function SubmissionCaption({ sent: { submission, evaluation } }: { sent: SentForm }) {
  return (
    <p className="dx-caption">
      <Text labels={formLabels(submission.form, evaluation.root.labels)} /> ·{' '}
      <Verbatim text={submission.reference} isLeftToRight />
    </p>
  )
}
