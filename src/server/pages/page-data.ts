import type { FastifyRequest } from 'fastify'
import { FORM_PAGE, formIdIn, START_PAGE } from '../../contract/pages.ts'
import { publicStartPage } from '../../contract/public-start-page.ts'
import type { PageData } from '../../contract/rendered-page.ts'
import { pickClaims, valueAt } from '../../core/tooling.ts'
import type { SignIn } from '../auth/authentication.ts'
import { sessionCaller } from '../auth/require-caller.ts'
import { openForm, ownerOf } from '../forms/open-form.ts'
import { publicConfig } from '../http/public-config.ts'
import type { Services } from '../services.ts'
import { isLongForm } from '../worker/work-size.ts'
import { pageLanguage } from './page-language.ts'
import type { RenderRequest } from './render-thread.ts'

/** A larger draft makes a page that is slower to download than the shell is to start. */
const LARGEST_DRAFT_BYTES = 64 * 1024

/**
 * Gathers what the API would tell the sender of this request, under the API's own rules. Undefined for an address that
 * is left to the shell. It throws the API's problem where that would refuse the form.
 */
export async function gatherPage(
  services: Services,
  { cookies, sessions }: SignIn,
  request: FastifyRequest,
): Promise<RenderRequest | undefined> {
  const { pathname: path, searchParams } = new URL(request.url, 'http://site.invalid')
  const id = formIdIn(path)
  const isStart = START_PAGE.test(path)
  if (!id || !(isStart || FORM_PAGE.test(path)) || searchParams.has('error')) return undefined
  const language = pageLanguage(request, searchParams, cookies)
  const common = { language, now: Date.now(), config: publicConfig(services.settings) }

  const cookie = cookies.session.read(request) ?? sessions.openPagePass(cookies.pagePass.read(request))
  const identity = cookie && (await sessions.resume(cookie))
  if (!identity) {
    const form = /^\/forms\/[^/]+\/(steps|review)/.test(path) ? undefined : await services.forms.findLatest(id)
    const startPage = typeof form === 'object' ? publicStartPage(form.id, form.compiled) : undefined
    return startPage?.text && { path, data: { ...common, startPage } }
  }

  const asked = { params: { id }, caller: sessionCaller(identity) }
  const form = await openForm(services, asked)
  if (isLongForm(form.document) || (isStart && !form.compiled.startPage)) return undefined
  // Answers may come back under this version after the form has changed. Housekeeping makes up for a failure.
  void services.store.formVersions.save(form).catch(() => undefined)

  let draft: PageData['draft']
  if (!isStart) {
    const found = await services.store.drafts.findUnparsed(ownerOf(asked))
    // The app compares a draft of another version with this one before it shows anything.
    if (found && (found.version !== form.version || Buffer.byteLength(found.answersJson) > LARGEST_DRAFT_BYTES))
      return undefined
    draft = found
      ? { version: found.version, answers: JSON.parse(found.answersJson) as unknown, etag: `"${found.etag}"` }
      : null
  }
  // No text of the address's own gets into the page, where its compressed length could give away the answers beside it.
  const row = searchParams.get('row')
  if (row && !(row.startsWith('/') && valueAt(draft?.answers, row))) return undefined

  const downloads = await form.downloads()
  const { claimNames } = form.compiled
  return {
    path: row ? `${path}?row=${encodeURIComponent(row)}` : path,
    data: { ...common, user: identity.claims, draft },
    form: {
      tag: downloads.form.tag,
      reply: downloads.form.text,
      validator: downloads.validator.text,
      validatorPath: downloads.validatorPath,
      claims: claimNames.length > 0 ? pickClaims(asked.caller.claims, claimNames) : undefined,
    },
  }
}
