import { useQuery, type UseQueryResult } from '@tanstack/react-query'
import {
  createContext,
  useContext,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
  type ReactNode,
} from 'react'
import { flushSync } from 'react-dom'
import { useLocation } from 'wouter'
import { SIGNED_OUT_PATH } from '../../contract/pages.ts'
import { sleep } from '../api/sleep.ts'
import type { User } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { forgetTabCopies } from '../drafts/tab-copy.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { userQuery } from '../queries.ts'
import { signOutOfBff } from './sign-out.ts'
import type { SignOutStage } from './sign-out-state.ts'
import { saveReturnPath, takeReturnPath } from './return-path.ts'

/** Who is using this tab. */
export interface AuthState {
  query: UseQueryResult<User | null>
  /** The one who was signed in last, even if the session has ended since: their form must stay on the screen. */
  user: User | undefined
  hasSessionEnded: boolean
  /** Work that signing out should let finish first, such as saving a draft. */
  beforeSignOut: Set<() => Promise<unknown>>
  /** How far the last sign-out got, until someone signs in. `working` while this tab is at it. */
  signOutStage: SignOutStage | 'working' | undefined
  /** After a sign-out, the page shows nothing else until it is loaded again. */
  isLocked: boolean
  signIn(): void
  /** Also goes on with a sign-out that did not finish. */
  signOut(): void
}

const AuthContext = createContext<AuthState | undefined>(undefined)
const CHANNEL = 'daxwaz:user'
const LAST_SAVE_TIMEOUT_MS = 3000

export function useAuth(): AuthState {
  const auth = useContext(AuthContext)
  if (!auth) throw new Error('Pages need an AuthProvider')
  return auth
}

export function AuthProvider({ children }: { children: ReactNode }) {
  const backend = useBackend()
  const { environment, client, signOutState } = backend
  const { language } = useAppTranslator()
  const [, navigate] = useLocation()
  const query = useQuery(userQuery(backend))
  const readSignOut = () => signOutState.snapshot
  const { stage, isLocked } = useSyncExternalStore(signOutState.subscribe, readSignOut, readSignOut)
  const [user, setUser] = useState<User>()
  const [isReplaced, setReplaced] = useState(false)
  const [isSigningOut, setSigningOut] = useState(false)
  const [beforeSignOut] = useState(() => new Set<() => Promise<unknown>>())
  const channel = useRef<BroadcastChannel>(undefined)
  if (isLocked && user) setUser(undefined)
  // A page that started offline learns the name later.
  const isRenamed = query.data?.id === user?.id && query.data?.name !== user?.name
  if (!isLocked && query.data && (!user || isRenamed)) setUser(query.data)
  const id = user?.id
  const isSomeoneElse = Boolean(query.data && user && query.data.id !== id)

  useLayoutEffect(() => {
    if (id === undefined) return
    signOutState.signedIn()
    forgetTabCopies(environment.sessionStorage, id)
    const returnPath = takeReturnPath(environment)
    const { pathname, searchParams } = environment.url()
    // A reloaded callback reports an error although the session is fine.
    const hasStaleError = searchParams.has('error')
    if (pathname === '/' && (returnPath ?? hasStaleError)) navigate(returnPath ?? '/', { replace: true })
  }, [environment, id, navigate, signOutState])

  useLayoutEffect(() => {
    if (query.data === null) signOutState.sessionEnded()
  }, [query.data, signOutState])

  // Tabs share the cookie, so when one signs out or signs in as someone else, the others have to let go too.
  useEffect(() => {
    const opened = id === undefined ? undefined : environment.openChannel(CHANNEL)
    if (!opened) return
    channel.current = opened
    opened.onmessage = ({ data }) => {
      if (data === null) signOutState.startedElsewhere()
      else if (data !== id) {
        flushSync(() => setReplaced(true))
        forgetTabCopies(environment.sessionStorage)
        environment.loadPage('/', { replace: true })
      }
    }
    opened.postMessage(id)
    return () => {
      channel.current = undefined
      opened.close()
    }
  }, [environment, id, signOutState])

  useEffect(() => {
    if (!isSomeoneElse) return
    forgetTabCopies(environment.sessionStorage)
    environment.loadPage('/')
  }, [environment, isSomeoneElse])

  async function signIn() {
    const url = new URL((await client.config()).auth.login, environment.url().origin)
    url.searchParams.set('returnTo', saveReturnPath(environment))
    url.searchParams.set('ui_locales', language)
    if (stage) url.searchParams.set('prompt', 'login')
    environment.loadPage(url.href)
  }

  async function signOut() {
    if (isSigningOut) return
    setSigningOut(true)
    await Promise.race([Promise.allSettled([...beforeSignOut].map((finish) => finish())), sleep(LAST_SAVE_TIMEOUT_MS)])
    channel.current?.postMessage(null)
    const address = await signOutOfBff(client, signOutState)
    if (address === undefined) setSigningOut(false)
    // Back must not lead to `/signed-out`, where it would look like the provider's answer.
    else environment.loadPage(address, { replace: environment.url().pathname === SIGNED_OUT_PATH })
  }

  const auth: AuthState = {
    query,
    user,
    hasSessionEnded: query.data === null && Boolean(user),
    beforeSignOut,
    signOutStage: isSigningOut ? 'working' : stage,
    isLocked,
    signIn: () => void signIn(),
    signOut: () => void signOut(),
  }
  return <AuthContext.Provider value={auth}>{!isReplaced && !isSomeoneElse && children}</AuthContext.Provider>
}
