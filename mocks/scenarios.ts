/** Every way in which the mocks can be told to misbehave, with what it does. */
export const SCENARIOS = {
  default: 'Everything works.',
  'signed-out': 'The session ends now. Signing in works.',
  'session-ends-midway': 'The session ends once, at the first draft, check, upload or submission.',
  'sign-in-denied': 'The session ends now, and signing in lands on /?error=access_denied.',
  'slow-network': 'Every API reply and file transfer takes a second and a half.',
  'check-refused': 'Every remote check refuses its value.',
  'check-down': 'No remote check can be made.',
  'upload-fails-once': 'The first file transfer is cut off.',
  'submission-reply-lost': 'The first submission is stored, but its reply never arrives.',
  'submission-fails-once': 'The first submission gets a 500 and is not stored.',
  'server-rejects-field': 'Submissions are refused until their first text answer is changed.',
  'no-drafts': 'The API has no draft routes.',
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
  #hasStruck = false

  constructor(name: Scenario) {
    if (!isScenario(name)) throw new Error(unknownScenario(name))
    this.name = name
  }

  get startsSignedOut(): boolean {
    return this.name === 'signed-out' || this.name === 'sign-in-denied'
  }

  /** True the first time that it is asked during `name`. */
  strikesOnce(name: Scenario): boolean {
    if (this.name !== name || this.#hasStruck) return false
    this.#hasStruck = true
    return true
  }
}
