/** Chromium remembers a failed `import()` until the page is reloaded, so on a link that drops it is asked for anew. */
export async function importAgain<T>(load: () => Promise<T>): Promise<T> {
  try {
    return await load()
  } catch (error) {
    const address = /https?:\/\/\S+/.exec(String(error))?.[0]
    if (!address) throw error
    const url = new URL(address)
    url.searchParams.set('again', String(Date.now()))
    return (await import(/* @vite-ignore */ url.href)) as T
  }
}
