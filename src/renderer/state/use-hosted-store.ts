import { useEffect, useLayoutEffect, useMemo, useState } from 'react'
import {
  compileValidators,
  withCurrentNames,
  withoutEarlierNames,
  type Claims,
  type Context,
  type Form,
  type Shorthands,
} from '../../core/runtime.ts'
import { FormStore } from './form-store.ts'
import type { Services } from './services.ts'

export interface HostedStoreProps extends Services {
  /** Answers to start from, clean or as `onChange` gave them. */
  initialAnswers?: unknown
  /** The answers as typed, for a host that holds them itself. */
  answers?: unknown
  now?: Date | (() => Date)
  context?: Context
  shorthands?: Shorthands
  /** What the sign-in says of the citizen, for `__prefill`. */
  claims?: Claims
  /** When this changes, the results of `check` so far are forgotten. */
  servicesKey?: string
}

/** A store that follows its host's props. Another form keeps the answers. */
export function useHostedStore(form: Form, props: HostedStoreProps): FormStore {
  const { answers, initialAnswers, now, context, shorthands, upload, describeUpload, check, servicesKey } = props
  const validators = useMemo(() => compileValidators(form.schema), [form])
  const options = {
    maxUploadBytes: props.maxUploadBytes,
    shrinkPhotos: props.shrinkPhotos,
    upload,
    describeUpload,
    check,
    choices: props.choices,
    context,
    shorthands,
    claims: props.claims,
    now: now instanceof Date ? () => now : now,
    prefilled: initialAnswers,
  }
  const [store] = useState(() => new FormStore(form, validators, answers ?? initialAnswers, options))
  useLayoutEffect(() => {
    store.options = options
  })

  useLayoutEffect(() => store.setForm(form, validators), [store, form, validators])
  useLayoutEffect(() => {
    if (answers !== undefined) store.setAnswers(withoutEarlierNames(store.form.schema, answers))
  }, [store, answers])
  useLayoutEffect(() => store.setAnswers(withCurrentNames(form.schema, store.typed)), [store, form])
  useEffect(() => () => store.checks.forget(), [store, servicesKey])
  const fixedNow = now instanceof Date ? now.getTime() : undefined
  const claimsKey = JSON.stringify(props.claims)
  useEffect(() => store.refresh(), [store, claimsKey, fixedNow, context, servicesKey])
  useEffect(() => () => store.dispose(), [store])
  return store
}
