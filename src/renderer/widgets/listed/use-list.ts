import { useEffect, useMemo, useState } from 'react'
import { rowsOf, sameJson, type ChoicePage } from '../../../core/runtime.ts'
import type { FormStore } from '../../state/form-store.ts'
import { useStoreValue } from '../../state/use-store.ts'
import { fetchPage, knownChoice, localPage, lookUp, type ListRequest } from './list-client.ts'

const TYPING_PAUSE_MS = 250

/** The same object for as long as it says the same. */
export function useStable<Value>(value: Value): Value {
  const json = JSON.stringify(value)
  return useMemo(() => JSON.parse(json) as Value, [json])
}

/** One page of a list. `page` is that of an earlier search until this one's has arrived. With no search, none is made. */
export function usePage(store: FormStore, request: ListRequest, search: string | undefined, attempt: number) {
  const { lists } = store.form.options
  const local = useMemo(
    () => (lists && search !== undefined ? localPage(store, request, search) : undefined),
    [store, lists, request, search],
  )
  const key = JSON.stringify([request, search, attempt])
  const [reply, setReply] = useState<{ key: string; request: ListRequest; page?: ChoicePage }>()
  const needsRequest = !local && search !== undefined

  useEffect(() => {
    if (!needsRequest) return
    const controller = new AbortController()
    const settle = (page?: ChoicePage) => void (controller.signal.aborted || setReply({ key, request, page }))
    const send = () => void fetchPage(store, request, search, controller.signal).then(settle, () => settle())
    const timer = setTimeout(send, search ? TYPING_PAUSE_MS : 0)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [store, request, search, key, needsRequest])

  if (!needsRequest) return { page: local, status: 'loaded' as const }
  const status = reply?.key !== key ? ('loading' as const) : reply.page ? ('loaded' as const) : ('failed' as const)
  return { page: reply?.request === request ? reply.page : undefined, status }
}

/** What the list says of each value: its choice, null if it has none, or undefined until it is known. */
export function useKnownChoices(store: FormStore, request: ListRequest, values: string[]) {
  const read = () => values.map((value) => knownChoice(store, request, value))
  return useStoreValue(store, read, sameJson)
}

/** Asks the list about `values`, which must be stable. A failure leaves them unknown, for the server to judge. */
export function useLookUp(store: FormStore, request: ListRequest, values: string[] | undefined, start?: ChoicePage) {
  const isLocal = rowsOf(store.form.options.lists, request.source) !== undefined
  useEffect(() => {
    if (isLocal || !values?.length) return
    const controller = new AbortController()
    lookUp(store, request, values, controller.signal, start).catch(() => store.refresh())
    return () => controller.abort()
  }, [store, request, values, start, isLocal])
}
