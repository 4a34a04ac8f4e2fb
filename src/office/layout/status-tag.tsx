import type { Status } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'

export function StatusTag({ status }: { status: Status }) {
  return (
    <span className="office-tag" data-status={status}>
      {useTranslator().t(`status:${status}`)}
    </span>
  )
}
