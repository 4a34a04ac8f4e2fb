import type { ChoicesReply } from './api/choices.ts'

/** What stands in for any service of `__choices` in the demo, the mocks and the studio. */
export const DEMO_CHOICES: ChoicesReply['choices'] = [1, 2, 3].map((number) => ({
  value: String(number),
  labels: { ckb: `نموونە ${number}`, nkb: `نموونە ${number}`, ar: `مثال ${number}`, en: `Sample ${number}` },
}))
