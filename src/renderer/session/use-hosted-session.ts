import { useEffect, useLayoutEffect, useMemo, useState } from 'react'
import type { Shorthands } from '../../core/dates/bounds.ts'
import type { Context } from '../../core/form.ts'
import type { Form } from '../../core/questions/evaluate.ts'
import { compilePieces } from '../../core/validator/compiler.ts'
import { FormSession } from './form-session.ts'
import type { Services } from './services.ts'

export interface HostedSessionProps extends Services {
  /** Answers to start from, clean or as `onChange` gave them. */
  initialAnswers?: unknown
  /** The answers as typed, for a host that holds them itself. */
  answers?: unknown
  now?: Date | (() => Date)
  context?: Context
  shorthands?: Shorthands
  /** When this changes, the verdicts of `check` so far are forgotten. */
  servicesKey?: string
}

/** A session that follows its host's props. Another form keeps the answers. */
export function useHostedSession(form: Form, props: HostedSessionProps): FormSession {
  const { answers, initialAnswers, now, context, shorthands, upload, describeUpload, check, servicesKey } = props
  const pieces = useMemo(() => compilePieces(form.schema), [form])
  const surroundings = {
    maxUploadBytes: props.maxUploadBytes,
    upload,
    describeUpload,
    check,
    context,
    shorthands,
    now: now instanceof Date ? () => now : now,
    prefilled: initialAnswers,
  }
  const [session] = useState(() => new FormSession(form, pieces, answers ?? initialAnswers, surroundings))
  useLayoutEffect(() => {
    session.surroundings = surroundings
  })

  useLayoutEffect(() => session.setForm(form, pieces), [session, form, pieces])
  useLayoutEffect(() => void (answers !== undefined && session.setAnswers(answers)), [session, answers])
  useEffect(() => () => session.checks.forget(), [session, servicesKey])
  const fixedNow = now instanceof Date ? now.getTime() : undefined
  useEffect(() => session.refresh(), [session, fixedNow, context, servicesKey])
  useEffect(() => () => session.dispose(), [session])
  return session
}
