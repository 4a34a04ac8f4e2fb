import { pickText, type Labels } from '../../core/runtime.ts'
import { useTranslator } from './language-provider.tsx'

/** An author's text. Where it falls back to another language it says so, for screen readers and for direction. */
export function Text({ labels }: { labels: Labels | undefined }) {
  const { text, lang, dir } = pickText(labels, useTranslator().language)
  return dir ? (
    <bdi lang={lang} dir={dir}>
      {text}
    </bdi>
  ) : (
    text
  )
}
