import { writeMoment, type Opening } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'

/** When a form opens, closes or closed. */
export function OpeningText({ opening: { state, bound } }: { opening: Opening }) {
  const { t, language } = useTranslator()
  return bound && t(`pages:${state}`, { when: writeMoment(bound.moment, bound.type, language) })
}
