import { useQuery } from '@tanstack/react-query'
import { useCallback, useRef, useState } from 'react'
import type { FormReply } from '../../contract/api/forms.ts'
import type { AppConfig } from '../../contract/app-config.ts'
import { useLocale } from '../../renderer/language/language-provider.tsx'
import type { Locale } from '../../renderer/language/locale.ts'
import type { FormStore } from '../../renderer/state/form-store.ts'
import { importAgain } from '../api/import-again.ts'
import { useBackend } from '../backend.ts'
import type { DraftKeeper } from '../drafts/draft-keeper.ts'
import { focusHeading } from '../layout/page.tsx'
import type { Comparison } from './changes/changes-notice.tsx'
import type { PreparedForm } from './prepare-form.ts'

export type LoadedForm = PreparedForm & { reply: FormReply; config: AppConfig }
export type FormVersion = ReturnType<typeof useFormVersion>

async function importChanges(locale: Locale) {
  const [code] = await Promise.all([importAgain(() => import('./changes/index.ts')), locale.load('changes')])
  return code
}

/**
 * Keeps the citizen told when their answers meet another version of the form. The draft keeps its old version until
 * they dismiss the notice, so the same notice comes back after a reload and on any other device.
 */
export function useFormVersion(
  loaded: LoadedForm,
  store: FormStore,
  keeper: DraftKeeper,
  reload: () => Promise<LoadedForm | undefined>,
) {
  const { client } = useBackend()
  const locale = useLocale()
  const onPage = useRef({ version: loaded.reply.version, editsBefore: 0 })
  const [isBehind] = useState(keeper.version !== loaded.reply.version)
  const [shown, setShown] = useState<{ comparison: Comparison } & Awaited<ReturnType<typeof importChanges>>>()

  function accept(hasChangedAnswers: boolean): void {
    keeper.change(store.typed)
    keeper.setVersion(onPage.current.version, hasChangedAnswers)
    setShown(undefined)
  }

  const opening = useQuery({
    queryKey: ['changes', loaded.reply.id],
    enabled: isBehind,
    staleTime: Infinity,
    async queryFn() {
      const code = await importChanges(locale)
      const comparison = await code.carryDraft(client, store, loaded, keeper)
      if (comparison.changes.length > 0) setShown({ ...code, comparison })
      else accept(false)
      return true
    },
  })

  return {
    /** Set until a draft of another version has been compared with this one. */
    opening: isBehind && !opening.data ? opening : undefined,
    current: () => onPage.current.version,
    /** What a new version does to the answers by itself is not saved until the citizen has gone on from there. */
    hasUnseenChanges: useCallback(
      () => keeper.version !== onPage.current.version && store.edits === onPage.current.editsBefore,
      [keeper, store],
    ),
    /** Takes up the API's version. After a `harmless` change, the citizen has nothing to see before sending. */
    async update(): Promise<'same' | 'harmless' | 'shown'> {
      const next = await reload()
      if (!next || next.reply.version === onPage.current.version) return 'same'
      const code = await importChanges(locale)
      onPage.current = { version: next.reply.version, editsBefore: store.edits }
      const comparison = await code.carryOpenForm(client, store, next)
      if (comparison.changes.length === 0) accept(false)
      if (comparison.changes.length === 0 && store.evaluation.issues.size === 0) return 'harmless'
      setShown({ ...code, comparison })
      return 'shown'
    },
    notice: shown && (
      <shown.ChangesNotice
        comparison={shown.comparison}
        onDismiss={() => {
          accept(true)
          focusHeading()
        }}
      />
    ),
    notSentNotice: shown && <shown.NotSentNotice />,
  }
}
