import type { Browser } from './browser.ts'

/**
 * Sends from eight connections until the server is gone, calling `kill` after the 60th receipt. Returns the id of each
 * acknowledged submission by its key, and the keys that got no reply. The key is also the answer to `name`.
 */
export async function submitUntilKilled(citizen: Browser, kill: () => void) {
  const acknowledged = new Map<string, string>()
  const unanswered: string[] = []
  let sent = 0
  async function keepSending(): Promise<void> {
    const key = `key ${sent++}`
    const reply = await citizen.submit('permit', { name: key }, key).catch(() => undefined)
    if (!reply) return void unanswered.push(key)
    if (reply.status !== 201) throw new Error(`A submission was answered with ${reply.status}`)
    if (acknowledged.set(key, reply.body.id).size === 60) kill()
    return keepSending()
  }
  await Promise.all(Array.from({ length: 8 }, keepSending))
  return { acknowledged, unanswered }
}
