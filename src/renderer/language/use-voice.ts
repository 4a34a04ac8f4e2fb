import { useFormTools } from '../session/use-session.ts'
import { useWords } from './language-provider.tsx'
import type { FormVoice } from './wording.ts'

export function useVoice(): FormVoice {
  const { session } = useFormTools()
  return { ...useWords(), questions: session.evaluation.questions, zone: session.form.zone }
}
