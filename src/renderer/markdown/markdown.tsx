import { useMemo } from 'react'
import { lexMarkdown, pickText, type Labels } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { drawTokens } from './draw-tokens.tsx'

export interface MarkdownProps {
  labels: Labels | undefined
  /** The level of the text's highest headings, however many `#` they have. */
  headingLevel?: number
}

/** An author's Markdown, in the page's language or its fallback. Import it only from code that is itself lazy. */
export function Markdown({ labels, headingLevel = 2 }: MarkdownProps) {
  const { text, lang, dir } = pickText(labels, useTranslator().language)
  const content = useMemo(() => {
    const tokens = lexMarkdown(text)
    const depths = [...new Set(tokens.flatMap((token) => (token.type === 'heading' ? token.depth : [])))]
    // Ranked rather than shifted, so that no level is skipped in the page's outline.
    return drawTokens(tokens, (depth) => Math.min(6, headingLevel + depths.filter((other) => other < depth).length))
  }, [text, headingLevel])
  return (
    <div className="dx-markdown" lang={lang} dir={dir}>
      {content}
    </div>
  )
}
