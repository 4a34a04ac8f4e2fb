import { useQuery } from '@tanstack/react-query'
import { pickText, readLabels } from '../../core/runtime.ts'
import { useBackend } from '../backend.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { configQuery } from '../queries.ts'

/** The name and logo that the deployment gave, or the product's own name. */
export function useOffice(): { name: string; logo?: string } {
  const { t, language } = useAppTranslator()
  const { data } = useQuery(configQuery(useBackend()))
  return { name: pickText(readLabels(data?.office?.name), language).text || t('product'), logo: data?.office?.logo }
}
