import { useLayoutEffect, useState, useSyncExternalStore, type CSSProperties } from 'react'
import type { Catalogue } from '../locales/keys.ts'
import { LanguageProvider } from '../renderer/language/language-provider.tsx'
import { Splitter } from './controls/splitter.tsx'
import { FileBar } from './file-bar.tsx'
import { LanguageSwitch } from './language/language-switch.tsx'
import { useStudioLanguage } from './language/use-studio-language.ts'
import { Preview } from './preview/preview.tsx'
import { SourcePane } from './source-pane.tsx'
import type { FileStorage } from './workspace/file-storage.ts'
import { useKept } from './workspace/use-kept.ts'
import type { Workspace } from './workspace/workspace.ts'

const HALVES = ['editor', 'preview'] as const

interface StudioProps {
  workspace: Workspace
  storage: FileStorage
  /** An office's, to the studio's texts. */
  corrections: Catalogue
}

export function Studio({ workspace, storage, corrections }: StudioProps) {
  const state = useSyncExternalStore(workspace.subscribe, workspace.getState)
  const { locale, switchTo } = useStudioLanguage(storage, corrections)
  const [share, setShare] = useKept(storage, 'share', (kept) => Number(kept) || 50)
  const [builtStep, setBuiltStep] = useState<number>()
  // A narrow window has room for one half at a time.
  const [half, setHalf] = useState<(typeof HALVES)[number]>('editor')
  const { t } = locale.translator
  useLayoutEffect(() => workspace.setTranslator(locale.translator), [workspace, locale])

  return (
    <LanguageProvider locale={locale}>
      <div className="studio">
        <FileBar workspace={workspace} state={state}>
          <LanguageSwitch onChange={switchTo} />
        </FileBar>
        <main data-half={half} style={{ '--studio-share': `${share}%` } as CSSProperties}>
          <div className="studio-switch studio-halves" role="group" aria-label={t('studio:show')}>
            {HALVES.map((name) => (
              <button key={name} type="button" aria-pressed={name === half} onClick={() => setHalf(name)}>
                {t(`studio:${name}`)}
              </button>
            ))}
          </div>
          <SourcePane workspace={workspace} state={state} storage={storage} onStep={setBuiltStep} />
          <Splitter share={share} onChange={setShare} />
          <Preview builtStep={builtStep} name={state.name} analysis={state.analysis} storage={storage} />
        </main>
      </div>
    </LanguageProvider>
  )
}
