import { member, readLabels, type Labels } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { Text } from '../language/text.tsx'
import { Markdown } from '../markdown/markdown.tsx'

interface Props {
  id?: string
  /** As it is written. */
  guidance: unknown
  heading?: Labels
}

/** One piece of guidance in its style: GOV.UK's inset text, warning text, details, or an interruption panel. */
export function GuidanceText({ id, guidance, heading }: Props) {
  const { t } = useTranslator()
  const text = readLabels(member(guidance, 'text'))
  if (!text) return null
  const written = member(guidance, 'style')
  const style = typeof written === 'string' ? written : 'plain'
  const title = heading ? <Text labels={heading} /> : style === 'stop' && t('guidance:stop')

  if (style === 'details') {
    return (
      <details id={id} className="dx-guidance" data-guidance={style}>
        <summary>{title || t('guidance:more')}</summary>
        <Markdown labels={text} />
      </details>
    )
  }
  return (
    <div id={id} className="dx-guidance" data-guidance={style}>
      {style === 'warning' && <span className="dx-warning-sign" role="img" aria-label={t('guidance:warning')} />}
      <div>
        {title && <h2>{title}</h2>}
        <Markdown labels={text} headingLevel={title ? 3 : 2} />
      </div>
    </div>
  )
}
