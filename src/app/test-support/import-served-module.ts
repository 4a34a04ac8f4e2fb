/** Imports a script that the API serves, such as a compiled validator. */
export async function importServedModule(response) {
  if (!response.ok) throw new TypeError('Failed to fetch dynamically imported module')
  const source = Buffer.from(await response.text()).toString('base64')
  return import(/* @vite-ignore */ `data:text/javascript;base64,${source}`)
}
