// One download, with no React in it, since a page that starts offline runs it before the app.
import type { FormReply } from '../../contract/api/forms.ts'
import { OFFLINE_READY } from '../../contract/offline.ts'
import type { Backend } from '../backend.ts'
import { currentRelease, install, keepTrying, storeFiles, uninstall } from './stored-files.ts'
import { forgetOthersForms, noteOpenForm, storeForm } from './stored-forms.ts'

export { createOfflineBackend } from './offline-backend.ts'

/** Keeps what is stored in step with the settings, the user and the open form. `signal` ends with any of those. */
export async function prepareForOffline(
  backend: Backend,
  user: string | undefined,
  form: FormReply | undefined,
  signal: AbortSignal,
): Promise<void> {
  const config = await backend.client.config()
  const release = currentRelease()
  if (config.offline === false || !release) return uninstall()
  if (user === undefined) return
  if (!form) return forgetOthersForms(backend.environment, user)
  if (!(await install(signal)) || signal.aborted) return

  const root = document.documentElement
  const removeNote = noteOpenForm(backend, user, form, config.apiPrefix)
  signal.addEventListener('abort', () => {
    removeNote()
    root.removeAttribute(OFFLINE_READY)
  })
  // A page that started offline has nothing to add, and its settings may be old ones.
  if (backend.link) return
  await keepTrying(() => storeForm(backend, user, form, release), signal)
  await storeFiles(release, config)
  if (!signal.aborted) root.setAttribute(OFFLINE_READY, '')
}
