import { LANGUAGE_NAMES } from '../../core/check/vocabulary.ts'
import { instantOf } from '../../core/dates/moment.ts'
import { readAnyMoment } from '../../core/dates/read-moment.ts'
import { member } from '../../core/json.ts'
import { DEFAULT_LANGUAGE, isLanguage, matchLanguage } from '../../core/languages.ts'

/** Each setting that is a choice, with what its options are called. The first is the default. */
export const OPTIONS = {
  beside: { none: 'No other', ...LANGUAGE_NAMES },
  context: { create: 'Create', update: 'Update' },
  checks: { demo: 'As the demo service', pass: 'Pass', refuse: 'Are refused', down: 'Cannot be made' },
  uploads: { arrive: 'Arrive', fail: 'Fail', refuse: 'Are too large' },
  network: { fast: 'Fast', slow: 'Slow' },
}

type Choices = { [Name in keyof typeof OPTIONS]: keyof (typeof OPTIONS)[Name] }

export type Settings = ReturnType<typeof readSettings>

/** `?lang=` wins over what was kept, as on every page of the app. */
export function readSettings(kept: unknown, asked: string | null, preferred: readonly string[]) {
  const choices = Object.entries(OPTIONS).map(([name, options]) => {
    const keys = Object.keys(options)
    return [name, keys.find((key) => key === member(kept, name)) ?? keys[0]]
  })
  const now = member(kept, 'now')
  return {
    ...(Object.fromEntries(choices) as Choices),
    language: [asked, member(kept, 'language')].find(isLanguage) ?? matchLanguage(preferred) ?? DEFAULT_LANGUAGE,
    isPhone: member(kept, 'isPhone') === true,
    /** As a `datetime-local` box has it; empty for the real time. */
    now: typeof now === 'string' ? now : '',
  }
}

/** The pretended time is what clocks show in the form's zone, wherever the author sits. */
export function pretendedNow(now: string, zone: string): Date | undefined {
  const moment = readAnyMoment(now, 'datetime', zone)
  return moment && new Date(instantOf(moment, zone))
}
