import type { HttpHandler } from 'msw'
import { demoCheck } from '../src/contract/demo-checks.ts'
import { DEFAULT_QUOTA, type Quota } from '../src/contract/quota.ts'
import { Catalogue, type MockForms } from './catalogue.ts'
import { checkRoutes } from './routes/checks.ts'
import { chooseScenarioRoute, currentScenarioRoute } from './routes/choose-scenario.ts'
import { draftRoutes } from './routes/drafts.ts'
import { formRoutes } from './routes/forms.ts'
import { imageRoutes, type MockImages } from './routes/images.ts'
import { decide } from './routes/office-scenarios.ts'
import { revisionRoutes } from './routes/revisions.ts'
import { signInRoutes } from './routes/sign-in.ts'
import { startPageRoutes } from './routes/start-pages.ts'
import { statusRoutes } from './routes/status.ts'
import { submissionRoutes } from './routes/submissions.ts'
import { uploadRoutes } from './routes/uploads.ts'
import { validatorRoutes } from './routes/validators.ts'
import { ScenarioRun, type Scenario } from './scenarios.ts'
import type { MockCheck, MockChoices, MockDraft, MockState, MockSubmission, MockUpload } from './state.ts'
import { DEMO_CHOICES } from '../src/contract/demo-choices.ts'
import type { ListRow, Lists, StatusChange } from '../src/core/runtime.ts'
import { choiceRoutes } from './routes/choices.ts'

export interface MockOptions {
  forms: MockForms
  /** The images that the forms show. By default those of their folder, if they come from `formsInFolder`. */
  images?: MockImages
  scenario?: Scenario
  /** Signed in from the start, with no cookie needed. */
  user?: string
  /** The users who may use forms with `__access: "invited"`. */
  invited?: string[]
  /** The users who are staff of every form. By default, the name `office`. */
  staff?: string[]
  /** The validation service. By default, the example forms' stand-in. */
  check?: MockCheck
  /** The lists of `__choices`, as rows. `formsInFolder` brings those of its folder. */
  lists?: Lists
  /** The service of `__choices`, which gives `{ choices }`. By default, three samples. */
  choices?: MockChoices
  /** The API's clock. */
  now?: () => Date
  /** What one user may send in a day, and keep in drafts. By default, as on the server. */
  quota?: Partial<Quota>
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
  /** Withdraws a form, as deleting its file does. Its drafts and receipts stay. */
  removeForm(id: string): void
  setCheck(check: MockCheck): void
  /** Adds a list, or replaces its rows. */
  setList(name: string, rows: readonly ListRow[]): void
  /** Acts as the office. It throws for a change that the API would refuse. */
  setStatus(idOrReference: string, change: StatusChange): void
  /** Signs everyone out, as an expired session does. */
  endSessions(): void
}

const folderImages = (forms: MockForms) =>
  typeof forms === 'function' && 'images' in forms ? (forms.images as MockImages) : undefined

/** msw handlers for the BFF and the API. Each call has its own users, drafts, files and submissions. */
export function createMocks(options: MockOptions): Mocks {
  const run = new ScenarioRun(options.scenario ?? 'default')
  const lists = new Map(Object.entries(options.lists ?? {}))
  const folder = typeof options.forms === 'function' ? options.forms : undefined
  const state: MockState = {
    catalogue: new Catalogue(options.forms),
    check: options.check ?? demoCheck,
    list: (name) => lists.get(name) ?? folder?.list?.(name),
    choices: options.choices ?? (() => ({ choices: DEMO_CHOICES })),
    now: options.now ?? (() => new Date()),
    invited: options.invited ?? [],
    staff: options.staff ?? ['office'],
    quota: { ...DEFAULT_QUOTA, ...options.quota },
    user: run.startsSignedOut ? undefined : options.user,
    sessions: new Map(),
    run,
    browserRuns: new Map(),
    drafts: [],
    uploads: [],
    submissions: [],
    revisions: new Map(),
    events: [],
    receipts: new Map(),
    usages: new Map(),
  }

  function endSessions() {
    state.user = undefined
    state.sessions.clear()
  }

  return {
    handlers: [
      chooseScenarioRoute(state),
      currentScenarioRoute(state),
      ...signInRoutes(state),
      ...startPageRoutes(state),
      ...formRoutes(state),
      ...imageRoutes(state, options.images ?? folderImages(options.forms)),
      ...validatorRoutes(state),
      ...draftRoutes(state),
      ...checkRoutes(state),
      ...choiceRoutes(state),
      ...uploadRoutes(state),
      ...submissionRoutes(state),
      ...statusRoutes(state),
      ...revisionRoutes(state),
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
    removeForm: (id) => state.catalogue.remove(id),
    setList: (name, rows) => void lists.set(name, rows),
    setCheck: (check) => void (state.check = check),
    setStatus: (idOrReference, change) => decide(state, idOrReference, change),
    endSessions,
  }
}
