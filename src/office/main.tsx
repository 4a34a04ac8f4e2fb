import { browserEnvironment } from '../app/environment/browser-environment.ts'
import { mountOffice } from './mount.tsx'
import './styles/office.css'

// A page restored by Back may be of someone who has signed out since, so it stays unseen until it is loaded anew.
addEventListener('pagehide', (event) => event.persisted && (document.body.style.opacity = '0'))
addEventListener('pageshow', (event) => event.persisted && location.reload())

mountOffice(document.getElementById('office') ?? document.body, browserEnvironment(window)).catch(() =>
  document.getElementById('not-loaded')?.removeAttribute('hidden'),
)
