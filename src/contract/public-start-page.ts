import type { CompiledForm } from '../core/runtime.ts'
import type { StartPageReply } from './api/start-pages.ts'

/** What the server and the mocks tell a stranger of a form. Of one by invitation, that is not even that it exists. */
export function publicStartPage(id: string, { access, labels, startPage }: CompiledForm): StartPageReply | undefined {
  return startPage && access !== 'invited' ? { id, labels, ...startPage } : undefined
}
