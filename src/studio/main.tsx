import '../renderer/all-styles.css'
import { loadCorrections } from './language/load-corrections.ts'
import './styles/studio.css'
import { createRoot } from 'react-dom/client'
import { Studio } from './studio.tsx'
import { STARTER } from './workspace/examples.ts'
import { browserStorage } from './workspace/file-storage.ts'
import { Workspace } from './workspace/workspace.ts'

const storage = browserStorage()
const workspace = new Workspace(storage, STARTER)
// A reload in the middle of a word comes before the pause that would have kept it.
window.addEventListener('pagehide', workspace.settle)
document.addEventListener('visibilitychange', workspace.settle)

const root = document.getElementById('root')
void loadCorrections(fetch).then((corrections) => {
  if (root) createRoot(root).render(<Studio workspace={workspace} storage={storage} corrections={corrections} />)
})
