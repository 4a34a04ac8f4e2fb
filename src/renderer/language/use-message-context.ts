import { useFormTools } from '../state/use-store.ts'
import { useTranslator } from './language-provider.tsx'
import type { FormMessageContext } from './wording.ts'

export function useMessageContext(): FormMessageContext {
  const { store } = useFormTools()
  return {
    ...useTranslator(),
    questions: store.evaluation.questions,
    zone: store.form.zone,
    meanings: store.form.meanings,
  }
}
