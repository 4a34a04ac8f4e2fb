import type { CheckReply } from '../../core/api.ts'
import { demoCheck } from '../../core/demo-checks.ts'
import { isRecord } from '../../core/json.ts'
import { readLabels } from '../../core/labels.ts'
import { SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import type { Log } from '../log.ts'
import type { ValidationSettings } from '../settings/settings.ts'
import type { FormVersion } from '../store/form-versions.ts'

const TIMEOUT_MS = 5 * SECOND
const MAX_REPLY_BYTES = 64 * 1024

interface Question {
  form: string
  pointer: string
  value: unknown
}

export type ValidationService = ReturnType<typeof validationService>

/** Calls the addresses of `__validationApi`. */
export function validationService({ baseUrl, allowedOrigins, standIn }: ValidationSettings, log: Log) {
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

  return {
    /** The service's verdict, or nothing when it gave none. */
    async ask(address: string, question: Question): Promise<CheckReply | undefined> {
      if (isForStandIn(address)) return demoCheck(address, question.value)
      try {
        const url = resolve(address)
        if (typeof url === 'string') throw new Error(url)
        return await call(url, question)
      } catch (error) {
        log.warn({ form: question.form, reason: describeError(error) }, 'An answer could not be checked')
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
  return Object.entries(node).flatMap(([key, value]) =>
    key === '__validationApi' && typeof value === 'string' ? [value] : addressesIn(value),
  )
}

async function call(url: URL, { value, pointer, form }: Question): Promise<CheckReply> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'application/json' },
    body: JSON.stringify({ value, pointer, form }),
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
  const reply = await readJson(response)
  if (response.status !== 200) throw new Error(`The service answered ${response.status}`)
  if (!isRecord(reply) || typeof reply.valid !== 'boolean') throw new Error('The reply has no boolean "valid"')
  const labels = readLabels(reply.labels)
  return { valid: reply.valid, ...(labels && { labels }) }
}

async function readJson(response: Response): Promise<unknown> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    size += chunk.length
    if (size > MAX_REPLY_BYTES) return undefined
    chunks.push(chunk)
  }
  return new Response(Buffer.concat(chunks)).json().catch(() => undefined)
}
