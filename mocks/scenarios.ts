/** Every way in which the mocks can be told to misbehave, with what it does. */
export const SCENARIOS = {
  default: 'Everything works.',
  'signed-out': 'The session ends now. Signing in works.',
  'session-ends-midway': 'The session ends once, at the first draft, check, upload or submission.',
  'sign-in-denied': 'The session ends now, and signing in lands on /?error=access_denied.',
  'slow-network': 'Every API reply and file transfer takes a second and a half.',
  'check-refused': 'Every remote check refuses its value.',
  'check-down': 'No remote check can be made.',
  'list-slow': 'Every list of choices takes three seconds.',
  'list-down': 'No list of choices can be loaded, and no answer from one can be checked.',
  'upload-fails-once': 'The first file transfer is cut off.',
  'upload-infected': 'The virus scanner refuses the first file.',
  'scanner-down': 'No file can be scanned for viruses, and so none is taken.',
  'submission-reply-lost': 'The first submission is stored, but its reply never arrives.',
  'submission-fails-once': 'The first submission gets a 500 and is not stored.',
  'server-rejects-field': 'Submissions are refused until their first text answer is changed.',
  'status-received': 'The office leaves each submission as it is.',
  'status-in-review': 'The office takes each submission into review.',
  'status-returned': 'The office returns each submission once, for its first file or answer.',
  'status-approved': 'The office approves each submission.',
  'status-rejected': 'The office rejects each submission, with a message.',
  'status-withdrawn': 'Each submission has been withdrawn.',
  'no-statuses': 'The API gives no status or history, and has no routes to change them.',
  'no-drafts': 'The API has no draft routes.',
  'no-validator': 'The API offers no compiled validator, so the page compiles its own.',
  'api-down': 'Every API route answers 503.',
} as const

export type Scenario = keyof typeof SCENARIOS

export function isScenario(name: string): name is Scenario {
  return Object.hasOwn(SCENARIOS, name)
}

export function unknownScenario(name: string): string {
  return `There is no scenario named "${name}". Choose one of: ${Object.keys(SCENARIOS).join(', ')}.`
}

/** One playing of a scenario. Choosing a scenario again starts a new one, so that "once" happens again. */
export class ScenarioRun {
  readonly name: Scenario
  /** The answer that `server-rejects-field` has picked on. */
  rejected?: { pointer: string; value: unknown }
  /** The ids of the submissions that a `status-…` scenario has moved on. */
  readonly decided = new Set<string>()
  #hasTriggered = false

  constructor(name: Scenario) {
    if (!isScenario(name)) throw new Error(unknownScenario(name))
    this.name = name
  }

  get startsSignedOut(): boolean {
    return this.name === 'signed-out' || this.name === 'sign-in-denied'
  }

  /** True the first time that it is asked during `name`. */
  triggersOnce(name: Scenario): boolean {
    if (this.name !== name || this.#hasTriggered) return false
    this.#hasTriggered = true
    return true
  }
}
