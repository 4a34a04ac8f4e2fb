import { isRecord, LANGUAGES, listOf, member } from '../../core/runtime.ts'
import type { Catalogue } from '../../locales/keys.ts'

/** The studio needs no server, so it does not wait long for one. */
const WAIT_MS = 3000

/** An office's corrections to the studio's own texts. Whatever cannot be had stays as it is shipped. */
export async function loadCorrections(request: typeof fetch): Promise<Catalogue> {
  const signal = AbortSignal.timeout(WAIT_MS)
  const read = (path: string): Promise<unknown> =>
    request(path, { signal })
      .then((response) => (response.ok ? response.json() : undefined))
      .catch(() => undefined)

  const listed = member(await read('/config.json'), 'locales')
  const files = LANGUAGES.flatMap((language) =>
    listOf(member(listed, language)).map((namespace) => ({ language, namespace: String(namespace) })),
  )
  const corrections: Catalogue = {}
  await Promise.all(
    files.map(async ({ language, namespace }) => {
      const texts = await read(`/locales/${language}/${namespace}.json`)
      if (isRecord(texts)) corrections[language] = { ...corrections[language], [namespace]: texts }
    }),
  )
  return corrections
}
