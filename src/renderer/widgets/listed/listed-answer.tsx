import { useContext } from 'react'
import { useTranslator } from '../../language/language-provider.tsx'
import { Text } from '../../language/text.tsx'
import { Verbatim } from '../../language/verbatim.tsx'
import type { FormStore } from '../../state/form-store.ts'
import { FormToolsContext } from '../../state/use-store.ts'
import type { AnswerProps } from '../definition.ts'
import type { ListRequest } from './list-client.ts'
import { useKnownChoices, useLookUp, useStable } from './use-list.ts'

/** An answer by its label. A receipt has no store: its labels came with the submission, or the value stands in. */
export function ListedAnswer({ question: { pointer, spec }, value }: AnswerProps) {
  const store = useContext(FormToolsContext)?.store
  const filter = store?.evaluation.links.get(pointer)?.filter
  const text = typeof value === 'string' ? value : JSON.stringify(value)
  if (!store || !filter || !spec.choiceSource) return <Verbatim text={text} />
  return <LookedUpAnswer store={store} request={{ pointer, source: spec.choiceSource, filter }} value={text} />
}

function LookedUpAnswer({ store, value, ...props }: { store: FormStore; request: ListRequest; value: string }) {
  // The lookup may find the answer gone, and that error's words are in this namespace.
  useTranslator('choices')
  const [request, values] = [useStable(props.request), useStable([value])]
  const [choice] = useKnownChoices(store, request, values)
  useLookUp(store, request, choice === undefined ? values : undefined)
  return choice ? <Text labels={choice.labels} /> : <Verbatim text={value} />
}
