import type { HttpHandler } from 'msw'
import { demoCheck } from '../src/core/demo-checks.ts'
import { Catalogue, type MockForms } from './catalogue.ts'
import { checkRoute } from './routes/checks.ts'
import { chooseScenarioRoute } from './routes/choose-scenario.ts'
import { draftRoutes } from './routes/drafts.ts'
import { formRoutes } from './routes/forms.ts'
import { signInRoutes } from './routes/sign-in.ts'
import { submissionRoutes } from './routes/submissions.ts'
import { uploadRoutes } from './routes/uploads.ts'
import { ScenarioRun, type Scenario } from './scenarios.ts'
import type { MockCheck, MockDraft, MockState, MockSubmission, MockUpload } from './state.ts'

export interface MockOptions {
  forms: MockForms
  scenario?: Scenario
  /** Signed in from the start, with no cookie needed. */
  user?: string
  /** The users who may use forms with `__access: "invited"`. */
  invited?: string[]
  /** The validation service. By default, the example forms' stand-in. */
  check?: MockCheck
  /** The API's clock. */
  now?: () => Date
}

export interface Mocks {
  readonly handlers: HttpHandler[]
  readonly submissions: readonly MockSubmission[]
  readonly uploads: readonly MockUpload[]
  readonly drafts: readonly MockDraft[]
  /** Starts a scenario afresh, for every browser. */
  setScenario(name: Scenario): void
  /** Adds a form, or replaces it with a new version. */
  setForm(id: string, document: unknown): void
  setCheck(check: MockCheck): void
  /** Signs everyone out, as an expired session does. */
  endSessions(): void
}

/** msw handlers for the BFF and the API. Each call has its own users, drafts, files and submissions. */
export function createMocks(options: MockOptions): Mocks {
  const run = new ScenarioRun(options.scenario ?? 'default')
  const state: MockState = {
    catalogue: new Catalogue(options.forms),
    check: options.check ?? demoCheck,
    now: options.now ?? (() => new Date()),
    invited: options.invited ?? [],
    user: run.startsSignedOut ? undefined : options.user,
    sessions: new Map(),
    run,
    browserRuns: new Map(),
    drafts: [],
    uploads: [],
    submissions: [],
  }

  function endSessions() {
    state.user = undefined
    state.sessions.clear()
  }

  return {
    handlers: [
      chooseScenarioRoute(state),
      ...signInRoutes(state),
      ...formRoutes(state),
      ...draftRoutes(state),
      checkRoute(state),
      ...uploadRoutes(state),
      ...submissionRoutes(state),
    ],
    submissions: state.submissions,
    uploads: state.uploads,
    drafts: state.drafts,
    setScenario(name) {
      state.run = new ScenarioRun(name)
      state.browserRuns.clear()
      if (state.run.startsSignedOut) endSessions()
    },
    setForm: (id, document) => state.catalogue.set(id, document),
    setCheck: (check) => void (state.check = check),
    endSessions,
  }
}
