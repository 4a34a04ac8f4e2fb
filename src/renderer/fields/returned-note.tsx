import type { Question } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'

/**
 * Marks a question that the office has named, and says what to do if it cannot be typed in. The page of a correction
 * brings its texts and its style.
 */
export function ReturnedNote({ id, question: { isLocked, isVerified } }: { id?: string; question: Question }) {
  const lockedText = isVerified ? 'status:correct.markVerified' : 'status:correct.markComputed'
  return (
    <span className="dx-returned" id={id} data-returned="">
      {useTranslator().t(isLocked ? lockedText : 'status:correct.mark')}
    </span>
  )
}
