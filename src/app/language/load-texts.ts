import type { Catalogue, Namespace, Texts } from '../../locales/keys.ts'
import { fallbackChain, LANGUAGE_INFO, type Language } from '../../locales/languages.ts'
import type { LoadTexts } from '../../renderer/language/locale.ts'
import { importAgain } from '../api/import-again.ts'
import type { Backend } from '../backend.ts'

const FILES = import.meta.glob<{ default: Texts }>([
  '../../locales/*/*.json',
  '!**/{boot,builder,demo,office,server,sheet,studio*}.json',
])

async function shippedTexts(language: Language, namespace: Namespace): Promise<Texts> {
  const load = FILES[`../../locales/${language}/${namespace}.json`]
  return load ? (await importAgain(load)).default : {}
}

/** An office's file that cannot be had must not keep a citizen from the form. */
async function correctedTexts(language: Language, namespace: Namespace, { client, environment }: Backend) {
  const config = await client.config().catch(() => undefined)
  if (!config?.locales?.[language]?.includes(namespace)) return {}
  const path = `/locales/${language}/${namespace}.json`
  try {
    const response = await environment.fetch(path)
    if (!response.ok) throw new Error(`Status ${response.status}`)
    return (await response.json()) as Texts
  } catch (error) {
    console.error(`${path} could not be read`, error)
    return {}
  }
}

/** Downloads one language, unless that is only partly translated. Corrections are in before anything is shown. */
export function textLoader(backend: Backend): LoadTexts {
  return async (language, namespaces) => {
    const catalogue: Catalogue = {}
    async function add(from: Language, namespace: Namespace) {
      const [shipped, corrected] = await Promise.all([
        shippedTexts(from, namespace),
        correctedTexts(from, namespace, backend),
      ])
      catalogue[from] = { ...catalogue[from], [namespace]: { ...shipped, ...corrected } }
    }
    const languages = LANGUAGE_INFO[language].isPartial ? fallbackChain(language) : [language]
    await Promise.all(languages.flatMap((from) => namespaces.map((namespace) => add(from, namespace))))
    return catalogue
  }
}
