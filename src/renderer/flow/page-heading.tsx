import type { Ref } from 'react'
import { pickText, sameJson, type Step } from '../../core/runtime.ts'
import { LazyGuidance, usesGuidance } from '../guidance/lazy-guidance.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { Text } from '../language/text.tsx'
import { useFormTools, useStoreValue } from '../state/use-store.ts'
import { useTitle } from './use-title.ts'

interface Props {
  steps: Step[]
  /** Undefined on the review page. */
  step: Step | undefined
  hasErrors: boolean
  onTitle?(title: string): void
  ref: Ref<HTMLHeadingElement>
}

/** What a page is called, in its heading and for the window's title, and how far along it is. */
export function PageHeading({ steps, step, hasErrors, onTitle, ref }: Props) {
  const { store } = useFormTools()
  const { t, language } = useTranslator()
  const readRoot = () => ({ labels: store.evaluation.root.labels, hints: store.evaluation.root.hints })
  const { labels, hints } = useStoreValue(store, readRoot, sameJson)

  const index = steps.findIndex(({ number }) => number === step?.number)
  const progress = step && steps.length > 1 ? t('step', { number: index + 1, total: steps.length }) : ''
  const ownName = step ? progress : t('review.title')
  const pageLabels = step?.labels ?? (ownName ? { [language]: ownName } : undefined)
  const heading = pageLabels ?? labels ?? { [language]: t('untitled') }
  const caption = pageLabels && labels
  const title = [heading, caption].flatMap((part) => (part ? pickText(part, language).text : [])).join(' – ')
  useTitle(hasErrors ? t('title.error', { title }) : title, onTitle)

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
      {hints && index === 0 && (
        <p className="dx-lead">
          <Text labels={hints} />
        </p>
      )}
      {step && usesGuidance(store.form) && <LazyGuidance step={step} isFirst={index === 0} />}
    </>
  )
}
