import { statusOf, type Client } from '../api/client.ts'

/**
 * Where to go to sign out. That is the BFF's logout even when its session has lapsed, because the provider's may live
 * on and sign the next person in as this one. But DIT's BFF then answers with a bare 401, which is no page to end on.
 */
export async function wayOut(client: Client): Promise<string> {
  const { logout, userinfo } = (await client.config()).auth
  const hasLapsed = await client.request(userinfo).then(
    () => false,
    (error: unknown) => statusOf(error) === 401,
  )
  const trial = hasLapsed ? await fetch(logout, { redirect: 'manual' }).catch(() => undefined) : undefined
  return trial?.status === 401 ? '/signed-out' : logout
}
