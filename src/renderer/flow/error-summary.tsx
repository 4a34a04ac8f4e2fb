import { memo, type MouseEvent, type Ref } from 'react'
import { sameJson } from '../../core/json.ts'
import { useWords } from '../language/language-provider.tsx'
import { useVoice } from '../language/use-voice.ts'
import { problemText } from '../language/wording.ts'
import type { Problem } from '../session/problems.ts'
import { useFormTools } from '../session/use-session.ts'
import { focusQuestion } from './focus.ts'

const Entry = memo(function Entry({ problem }: { problem: Problem }) {
  const id = useFormTools().idOf(problem.pointer)
  const follow = (event: MouseEvent) => {
    event.preventDefault()
    focusQuestion(id)
  }
  return (
    <li>
      <a href={`#${id}`} data-error={problem.pointer} onClick={follow}>
        {problemText(problem, useVoice())}
      </a>
    </li>
  )
}, sameJson)

export function ErrorSummary({ problems, ref }: { problems: Problem[]; ref: Ref<HTMLDivElement> }) {
  const { t } = useWords()
  return (
    <div className="dx-summary" data-error-summary="" tabIndex={-1} ref={ref}>
      {/* On the focused element itself, the role makes screen readers read the summary twice or cut it short. */}
      <div role="alert">
        <h2>{t('summary.title')}</h2>
        <ul>
          {problems.map((problem) => (
            <Entry key={problem.pointer} problem={problem} />
          ))}
        </ul>
      </div>
    </div>
  )
}
