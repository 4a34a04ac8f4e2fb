import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { SHORTCUTS } from './shortcuts.ts'

export function ShortcutHelp({ isOn, onSwitch }: { isOn: boolean; onSwitch(isOn: boolean): void }) {
  const { t } = useTranslator()
  const meanings = [
    [SHORTCUTS.next, t('office:next')],
    [SHORTCUTS.previous, t('office:previous')],
    [SHORTCUTS.list, t('office:toList')],
    [SHORTCUTS.search, t('office:search')],
    [SHORTCUTS.in_review, t('office:action.in_review')],
    [SHORTCUTS.approved, t('office:action.approved')],
    [SHORTCUTS.returned, t('office:action.returned')],
    [SHORTCUTS.rejected, t('office:action.rejected')],
    [SHORTCUTS.message, t('office:message')],
    ['Ctrl+Enter', t('send')],
    ['Esc', t('cancel')],
  ]
  return (
    <details className="office-shortcuts">
      <summary>{t('office:shortcuts')}</summary>
      <dl>
        {meanings.map(([key, meaning]) => (
          <div key={key}>
            <dt>
              <kbd dir="ltr">{key}</kbd>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <label className="dx-option">
        <input type="checkbox" name="shortcuts" checked={isOn} onChange={({ target }) => onSwitch(target.checked)} />
        <span>{t('office:shortcuts.on')}</span>
      </label>
    </details>
  )
}
