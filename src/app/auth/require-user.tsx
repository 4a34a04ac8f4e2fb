import type { ReactNode } from 'react'
import type { User } from '../api/loaders.ts'
import { ErrorPage } from '../layout/error-page.tsx'
import { Loading } from '../layout/page.tsx'
import { useAuth } from './auth-state.tsx'
import { SignInPage } from './sign-in-page.tsx'

interface Props {
  /** What someone who is not signed in sees, in place of the page that only asks them to. */
  forVisitor?: ReactNode
  children(user: User): ReactNode
}

export function RequireUser({ forVisitor = <SignInPage />, children }: Props) {
  const { user, query } = useAuth()
  if (user) return children(user)
  if (query.isError) return <ErrorPage error={query.error} onRetry={query.refetch} />
  return query.data === null ? forVisitor : <Loading />
}
