import type { Question } from '../../core/runtime.ts'
import { Text } from './text.tsx'

/** A question's label, or `name` where it has none of its own. An entry's name is the citizen's, so it is not translated. */
export function QuestionName({ question: { labels, role }, name }: { question: Question; name: string }) {
  const shown = labels && role !== 'row' ? <Text labels={labels} /> : name
  return role === 'extra' ? <span translate="no">{shown}</span> : shown
}
