import { useWords } from '../../renderer/language/language-provider.tsx'
import type { AppKey } from '../locales/en.ts'

export const useAppWords = () => useWords<AppKey>()
