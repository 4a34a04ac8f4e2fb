/** A page restored by Back may be of someone who has signed out since, so it stays unseen until it is loaded anew. */
export function reloadWhenRestored(): void {
  addEventListener('pagehide', (event) => event.persisted && (document.body.style.opacity = '0'))
  addEventListener('pageshow', (event) => event.persisted && location.reload())
}

/** Says that the app could not be downloaded, with a link to try again. */
export function showNotLoaded(): void {
  const show = () => document.getElementById('not-loaded')?.removeAttribute('hidden')
  show()
  document.addEventListener('DOMContentLoaded', show)
}
