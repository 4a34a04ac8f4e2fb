import { SubmissionEvent } from './events.ts'

const SUMMARIES: Record<SubmissionEvent['type'], string> = {
  'submission.received': 'A citizen has sent an application',
  'submission.revised': 'A citizen has sent a correction, or a promised file',
  'submission.status_changed': 'The office or the citizen has changed a status',
}

const HEADERS = {
  'webhook-id': "The event's id, which is the same in every attempt",
  'webhook-timestamp': 'When this attempt was made, in seconds since 1970',
  'webhook-signature': 'For each secret, `v1,` and the base64 of the HMAC-SHA256 of `id.timestamp.body`',
}

function describeWebhook(type: string, summary: string) {
  const schema = { ...SubmissionEvent, properties: { ...SubmissionEvent.properties, type: { const: type } } }
  return {
    tags: ['Webhooks'],
    summary,
    description: 'Sent to `WEBHOOKS__URL` at least once, and signed as the Standard Webhooks specification says.',
    security: [],
    parameters: Object.entries(HEADERS).map(([name, description]) => ({
      name,
      in: 'header',
      required: true,
      description,
      schema: { type: 'string' as const },
    })),
    requestBody: { required: true, content: { 'application/json': { schema: schema as object } } },
    responses: {
      '2XX': { description: 'The event has been taken' },
      default: { description: 'It is sent again, for three days. A redirect is not followed' },
    },
  }
}

/** The `webhooks` of the OpenAPI document. */
export const WEBHOOKS = Object.fromEntries(
  Object.entries(SUMMARIES).map(([type, summary]) => [type, { post: describeWebhook(type, summary) }]),
)
