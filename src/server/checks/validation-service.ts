import type { CheckReply } from '../../contract/api/checks.ts'
import { demoCheck } from '../../contract/demo-checks.ts'
import { isRecord, readLabels, readServiceChoices, type ChoiceFilter, type ListChoice } from '../../core/tooling.ts'
import type { Catalogue } from '../../locales/keys.ts'
import { SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import type { Log } from '../log.ts'
import type { ValidationSettings } from '../settings/settings.ts'
import type { FormVersion } from '../store/form-versions.ts'
import { DEMO_CHOICES } from '../../contract/demo-choices.ts'

const TIMEOUT_MS = 5 * SECOND
const MAX_REPLY_BYTES = 64 * 1024
const MAX_CHOICES_BYTES = 1024 * 1024

interface Question {
  form: string
  pointer: string
  value: unknown
}

interface ChoicesQuestion {
  form: string
  pointer: string
  user: string
  filter: ChoiceFilter
  search: string
}

export type ValidationService = ReturnType<typeof validationService>

/** Calls the addresses of `__validationApi` and `__choices`. */
export function validationService(
  { baseUrl, allowedOrigins, standIn }: ValidationSettings,
  log: Log,
  corrections?: Catalogue,
) {
  const isForStandIn = (address: string) => standIn && !URL.canParse(address)

  /** The URL to call, or why there is none. */
  function resolve(address: string): URL | string {
    const absolute = URL.parse(address)
    if (absolute) {
      if (allowedOrigins.includes(absolute.origin)) return absolute
      return `${absolute.origin} is not in VALIDATION__ALLOWED_ORIGINS`
    }
    if (!baseUrl) return `${address} needs VALIDATION__BASE_URL`
    const base = `${baseUrl.origin}${baseUrl.pathname.replace(/\/$/, '')}/`
    const url = URL.parse(base + address.replace(/^\//, ''))
    return url?.href.startsWith(base) ? url : `${address} is not under VALIDATION__BASE_URL`
  }

  async function post(address: string, body: object, maxBytes: number): Promise<unknown> {
    const url = resolve(address)
    if (typeof url === 'string') throw new Error(url)
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', accept: 'application/json' },
      body: JSON.stringify(body),
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
    const reply = await readJson(response, maxBytes)
    if (response.status !== 200) throw new Error(`The service answered ${response.status}`)
    return reply
  }

  return {
    /** The service's verdict, or nothing when it gave none. */
    async ask(address: string, question: Question): Promise<CheckReply | undefined> {
      if (isForStandIn(address)) return demoCheck(address, question.value, corrections)
      try {
        const { value, pointer, form } = question
        return readVerdict(await post(address, { value, pointer, form }, MAX_REPLY_BYTES))
      } catch (error) {
        log.warn({ form: question.form, reason: describeError(error) }, 'An answer could not be checked')
        return undefined
      }
    },

    /** The service's choices, or nothing when it gave none. */
    async choices(address: string, question: ChoicesQuestion): Promise<ListChoice[] | undefined> {
      if (isForStandIn(address)) return DEMO_CHOICES
      try {
        return readServiceChoices(await post(address, question, MAX_CHOICES_BYTES))
      } catch (error) {
        log.warn({ form: question.form, reason: describeError(error) }, 'Choices could not be loaded')
        return undefined
      }
    },

    /** Tells the operator now, before a citizen finds that a form cannot be sent. */
    warnOfUncallable({ id, document }: FormVersion) {
      const reasons = addressesIn(document)
        .filter((address) => !isForStandIn(address))
        .map(resolve)
        .filter((url) => typeof url === 'string')
      if (reasons.length > 0)
        log.warn({ form: id, reasons: [...new Set(reasons)] }, 'A form has checks that cannot run')
    },
  }
}

function addressesIn(node: unknown): string[] {
  if (typeof node !== 'object' || node === null) return []
  return Object.entries(node).flatMap(([key, value]: [string, unknown]) => {
    const address = key === '__choices' && isRecord(value) ? value.api : key === '__validationApi' && value
    return typeof address === 'string' ? [address] : addressesIn(value)
  })
}

function readVerdict(reply: unknown): CheckReply {
  if (!isRecord(reply) || typeof reply.valid !== 'boolean') throw new Error('The reply has no boolean "valid"')
  const labels = readLabels(reply.labels)
  return { valid: reply.valid, ...(labels && { labels }) }
}

async function readJson(response: Response, maxBytes: number): Promise<unknown> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    size += chunk.length
    if (size > maxBytes) return undefined
    chunks.push(chunk)
  }
  return new Response(Buffer.concat(chunks)).json().catch(() => undefined)
}
