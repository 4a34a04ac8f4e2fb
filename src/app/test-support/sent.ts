import { signedIn } from './harness.ts'
import { ORIGIN } from './device.ts'

/** As `signedIn`, with these answers sent. `receipt` is the address of the submission's page. */
export async function sent(schema, answers, mockOptions = {}) {
  const app = await signedIn(schema, mockOptions)
  const reply = await app.page.device.send(
    new Request(`${ORIGIN}/api/forms/permit/submissions`, {
      method: 'POST',
      headers: { 'X-CSRF': '1', 'Idempotency-Key': 'first' },
      body: JSON.stringify({ version: 'any', answers }),
    }),
  )
  if (reply.status !== 201) throw new Error(await reply.text())
  const { id } = await reply.json()
  return { ...app, id, receipt: `/submissions/${id}` }
}
