import { useEffect, type Ref } from 'react'
import { sameJson } from '../../core/json.ts'
import { pickText } from '../../core/labels.ts'
import type { Step } from '../../core/questions/steps.ts'
import { useWords } from '../language/language-provider.tsx'
import { Text } from '../language/text.tsx'
import { useFormTools, useSessionValue } from '../session/use-session.ts'

interface Props {
  steps: Step[]
  /** Undefined on the review page. */
  step: Step | undefined
  hasProblems: boolean
  onTitle?(title: string): void
  ref: Ref<HTMLHeadingElement>
}

/** What a page is called, in its heading and for the window's title, and how far along it is. */
export function PageHeading({ steps, step, hasProblems, onTitle, ref }: Props) {
  const { session } = useFormTools()
  const { t, language } = useWords()
  const readRoot = () => ({ labels: session.evaluation.root.labels, hints: session.evaluation.root.hints })
  const { labels, hints } = useSessionValue(session, readRoot, sameJson)

  const progress = step && steps.length > 1 ? t('step', { number: steps.indexOf(step) + 1, total: steps.length }) : ''
  const ownName = step ? progress : t('review.title')
  const pageLabels = step?.labels ?? (ownName ? { [language]: ownName } : undefined)
  const heading = pageLabels ?? labels ?? { [language]: t('untitled') }
  const caption = pageLabels && labels
  const title = [heading, caption].flatMap((part) => (part ? pickText(part, language).text : [])).join(' – ')
  useEffect(() => onTitle?.(hasProblems ? t('title.error', { title }) : title), [onTitle, hasProblems, title, t])

  return (
    <>
      {caption && (
        <p className="dx-caption">
          <Text labels={caption} />
        </p>
      )}
      <h1 tabIndex={-1} ref={ref}>
        <Text labels={heading} />
      </h1>
      {step && progress && (
        <div className="dx-progress">
          <p>{progress}</p>
          <div aria-hidden="true">
            {steps.map(({ number }) => (
              <span key={number} className={number <= step.number ? 'dx-reached' : undefined} />
            ))}
          </div>
        </div>
      )}
      {hints && step === steps[0] && (
        <p className="dx-lead">
          <Text labels={hints} />
        </p>
      )}
    </>
  )
}
