import { useQuery, type UseQueryResult } from '@tanstack/react-query'
import { createContext, useContext, useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { useLocation } from 'wouter'
import type { User } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { forgetTabCopies } from '../drafts/tab-copy.ts'
import { useAppWords } from '../language/use-app-words.ts'
import { userQuery } from '../queries.ts'
import { keepWayBack, takeWayBack } from './way-back.ts'
import { wayOut } from './way-out.ts'

/** Who is using this tab. */
export interface Visit {
  query: UseQueryResult<User | null>
  /** The one who was signed in last, even if the session has ended since: their form must stay on the screen. */
  user: User | undefined
  hasEnded: boolean
  /** Work that signing out should let finish first, such as saving a draft. */
  beforeSignOut: Set<() => Promise<unknown>>
  signIn(): void
  signOut(): void
}

const VisitContext = createContext<Visit | undefined>(undefined)
const CHANNEL = 'daxwaz:user'
const LONGEST_GOODBYE = 3000

export function useVisit(): Visit {
  const visit = useContext(VisitContext)
  if (!visit) throw new Error('Pages need a VisitProvider')
  return visit
}

export function VisitProvider({ children }: { children: ReactNode }) {
  const backend = useBackend()
  const { client } = backend
  const { language } = useAppWords()
  const [, navigate] = useLocation()
  const query = useQuery(userQuery(backend))
  const [user, setUser] = useState<User>()
  const [isGone, setGone] = useState(false)
  const [beforeSignOut] = useState(() => new Set<() => Promise<unknown>>())
  const channel = useRef<BroadcastChannel>(undefined)
  if (query.data && !user) setUser(query.data)
  const id = user?.id
  const isSomeoneElse = Boolean(query.data && user && query.data.id !== id)

  useLayoutEffect(() => {
    if (id === undefined) return
    forgetTabCopies(id)
    const wayBack = takeWayBack()
    // A reloaded callback reports an error although the session is fine.
    const hasStaleError = new URLSearchParams(location.search).has('error')
    if (location.pathname === '/' && (wayBack ?? hasStaleError)) navigate(wayBack ?? '/', { replace: true })
  }, [id, navigate])

  // Tabs share the cookie, so when one signs out or signs in as someone else, the others have to let go too.
  useEffect(() => {
    if (id === undefined || typeof BroadcastChannel === 'undefined') return
    const opened = (channel.current = new BroadcastChannel(CHANNEL))
    opened.onmessage = ({ data }) => {
      if (data === id) return
      flushSync(() => setGone(true))
      forgetTabCopies()
      // The other tab needs a moment to end the session, or this one would come back signed in.
      setTimeout(() => location.replace(data === null ? '/signed-out' : '/'), data === null ? LONGEST_GOODBYE : 0)
    }
    opened.postMessage(id)
    return () => opened.close()
  }, [id])

  useEffect(() => {
    if (!isSomeoneElse) return
    forgetTabCopies()
    location.assign('/')
  }, [isSomeoneElse])

  async function signIn() {
    const url = new URL((await client.config()).auth.login, location.origin)
    url.searchParams.set('returnTo', keepWayBack())
    url.searchParams.set('ui_locales', language)
    location.assign(url)
  }

  async function signOut() {
    const finishing = Promise.allSettled([...beforeSignOut].map((finish) => finish()))
    await Promise.race([finishing, new Promise((resolve) => setTimeout(resolve, LONGEST_GOODBYE))])
    const address = await wayOut(client)
    channel.current?.postMessage(null)
    flushSync(() => setGone(true))
    forgetTabCopies()
    location.assign(address)
  }

  const visit = {
    query,
    user,
    hasEnded: query.data === null && Boolean(user),
    beforeSignOut,
    signIn: () => void signIn(),
    signOut: () => void signOut(),
  }
  return <VisitContext.Provider value={visit}>{!isGone && !isSomeoneElse && children}</VisitContext.Provider>
}
