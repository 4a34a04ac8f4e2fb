import { statusOf, type Client } from '../api/client.ts'
import { loadUser } from '../api/loaders.ts'
import type { SignOutState } from './sign-out-state.ts'

/** Clears the device, and gives the address at which the sign-out goes on. Without one, `state` says how far it got. */
export async function signOutOfBff(client: Client, state: SignOutState): Promise<string | undefined> {
  state.start()
  const address = await nextAddress(client, state).catch(() => undefined)
  if (address !== undefined) state.leave()
  return address
}

async function nextAddress(client: Client, state: SignOutState): Promise<string | undefined> {
  const { logout, providerLogout, userinfo } = (await client.config()).auth
  const fetchLogout = () =>
    client.withSession(() => client.environment.fetch(logout, { redirect: 'manual', cache: 'no-store' }))

  // DIT's BFF and oauth2-proxy end only their own session, so that is done from here, and the page goes to the provider.
  if (providerLogout) {
    await fetchLogout()
    if (await loadUser(client)) return undefined
    state.sessionEnded()
    return providerLogout
  }

  // A BFF that cannot say who is signed in may still sign them out. One that cannot be reached would be an error page.
  const status = await client.request(userinfo).then(() => 200, statusOf)
  if (status === 0) return undefined
  // Even after its session has lapsed, a BFF's logout may end the provider's. But DIT's then answers with a bare 401.
  if (status !== 401 || (await fetchLogout()).status !== 401) return logout
  state.sessionEnded()
  return undefined
}
