import { HttpResponse, type HttpHandler } from 'msw'
import { formPath, receiptPath } from '../../src/contract/pages.ts'
import { precompileValidator } from '../../src/core/tooling.ts'
import type { OfferedForm } from '../catalogue.ts'
import { apiRoute, formRoute, notFound, type Call } from '../route.ts'
import type { MockState } from '../state.ts'
import { readableSubmission } from './status.ts'

const sources = new WeakMap<OfferedForm, string>()

function validatorPath({ run }: Call, owner: string, version: string): string | undefined {
  return run.name === 'no-validator' ? undefined : `${owner}/validators/${version}.js`
}

export const formValidatorPath = (call: Call, { id, version }: OfferedForm) =>
  validatorPath(call, formPath(id), version)

/** A receipt has an address of its own, since it outlasts the form. */
export const receiptValidatorPath = (call: Call, { id, version }: { id: string; version: string }) =>
  validatorPath(call, receiptPath(id), version)

export function validatorRoutes(state: MockState): HttpHandler[] {
  function send(formId: string, { url }: Call): Response {
    const offered = state.catalogue.findVersion(formId, /([^/]+)\.js$/.exec(url.pathname)?.[1] ?? '')
    if (!offered) return notFound()
    const source = sources.get(offered) ?? precompileValidator(offered.form.document)
    sources.set(offered, source)
    return new HttpResponse(source, { headers: { 'Content-Type': 'text/javascript; charset=utf-8' } })
  }

  return [
    formRoute(state, 'get', '/validators/:file', (call) => send(call.id, call)),

    apiRoute(state, 'get', '/submissions/:id/validators/:file', (call) => {
      const submission = readableSubmission(state, call)
      return submission ? send(submission.form, call) : notFound()
    }),
  ]
}
