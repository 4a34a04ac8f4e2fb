// The first script, kept small: it has the first page's requests under way while React is still downloading.
import { Client } from './api/client.ts'
import { headStart } from './api/head-start.ts'
import './app.css'
import { applyLanguage, loadLanguage, startingLanguage } from './language/catalogues.ts'

const client = new Client()
const load = headStart(client, location.pathname)
const language = startingLanguage()
applyLanguage(language, client)

Promise.all([import('./main.tsx'), loadLanguage(language)])
  .then(([{ start }, tongue]) => start({ client, load }, tongue))
  .catch(() => document.getElementById('not-loaded')?.removeAttribute('hidden'))
