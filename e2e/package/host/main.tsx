import './host.css'
import i18next from 'i18next'
import { lazy, StrictMode, Suspense, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { getI18n, initReactI18next, useTranslation } from 'react-i18next'

const HostForm = lazy(() => import('./host-form.js'))
const translation = { greeting: 'Guten Tag', open: 'Öffnen', stars: '{{number}} Sterne' }
await i18next.use(initReactI18next).init({ lng: 'de', resources: { de: { translation } } })

function App() {
  const { t } = useTranslation()
  const [isOpen, setOpen] = useState(false)
  const [sent, setSent] = useState<unknown>()
  return (
    <>
      <div id="host">
        <h1>{t('greeting')}</h1>
        <p>
          <a href="#host">Link</a>
        </p>
        <fieldset>
          <legend>Legende</legend>
          <label>
            Name <input />
          </label>
          <select />
          <textarea />
        </fieldset>
        <ul>
          <li>Eintrag</li>
        </ul>
        <button onClick={() => setOpen(true)}>{t('open')}</button>
      </div>
      <Suspense>{isOpen && <HostForm onSubmit={setSent} />}</Suspense>
      <p id="sent">{JSON.stringify(sent)}</p>
      <p id="i18next">{`${getI18n().language}: ${Object.keys(i18next.store.data).join()}`}</p>
    </>
  )
}

const root = document.getElementById('root')
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  )
}
