import { vi } from 'vitest'

// The app's modules hold the state of one page, so each test file gets its own. The libraries stay loaded.
vi.resetModules()
