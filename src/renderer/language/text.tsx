import { pickText, type Labels } from '../../core/labels.ts'
import { useWords } from './language-provider.tsx'

/** An author's text. Where it falls back to another language it says so, for screen readers and for direction. */
export function Text({ labels }: { labels: Labels | undefined }) {
  const { text, lang, dir } = pickText(labels, useWords().language)
  return dir ? (
    <bdi lang={lang} dir={dir}>
      {text}
    </bdi>
  ) : (
    text
  )
}
