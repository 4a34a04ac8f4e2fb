import '../renderer/styles.css'
import './styles/studio.css'
import { createRoot } from 'react-dom/client'
import { Studio } from './studio.tsx'
import { STARTER } from './workspace/examples.ts'
import { browserShelf } from './workspace/shelf.ts'
import { Workspace } from './workspace/workspace.ts'

const shelf = browserShelf()
const workspace = new Workspace(shelf, STARTER)
// A reload in the middle of a word comes before the pause that would have kept it.
window.addEventListener('pagehide', workspace.settle)
document.addEventListener('visibilitychange', workspace.settle)

const root = document.getElementById('root')
if (root) createRoot(root).render(<Studio workspace={workspace} shelf={shelf} />)
