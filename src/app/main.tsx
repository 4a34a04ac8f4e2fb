import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { createRoot } from 'react-dom/client'
import { statusOf } from './api/client.ts'
import { App } from './app.tsx'
import { BackendContext, type Backend } from './backend.ts'
import type { Tongue } from './language/catalogues.ts'
import { loadFirstPage } from './first-page.ts'

export async function start(backend: Backend, tongue: Tongue): Promise<void> {
  // Asked for now, the font is usually there for the first layout, which is then not done twice. Text never waits for it.
  document.fonts.load('1em Vazirmatn', 'ک').catch(() => undefined)
  const queries = new QueryClient({
    defaultOptions: {
      // Offline, a request should fail and say so rather than wait unseen. Nothing stays in memory once its page is left.
      queries: {
        networkMode: 'always',
        refetchOnReconnect: true,
        gcTime: 0,
        structuralSharing: false,
        retry: (failures, error) => failures < 1 && statusOf(error) === 0,
        retryDelay: 500,
      },
      mutations: { networkMode: 'always', gcTime: 0 },
    },
  })
  backend.client.onSignedOut = () => void queries.invalidateQueries({ queryKey: ['user'] }, { cancelRefetch: false })
  // A page restored by Back may be of someone who has signed out since.
  addEventListener('pageshow', (event) => event.persisted && location.reload())

  const release = await loadFirstPage(queries, backend)
  createRoot(document.getElementById('app') ?? document.body).render(
    <BackendContext.Provider value={backend}>
      <QueryClientProvider client={queries}>
        <App firstTongue={tongue} onShown={release} />
      </QueryClientProvider>
    </BackendContext.Provider>,
  )
}
