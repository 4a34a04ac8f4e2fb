import { sampleClaims } from '../../contract/sample-citizen.ts'
import {
  instantOf,
  isLanguage,
  isRecord,
  LANGUAGES,
  member,
  readAnyMoment,
  type Claims,
  type Language,
} from '../../core/tooling.ts'

/** Each setting that is a choice, with its options. The first is the default. */
export const OPTIONS = {
  beside: ['none', ...LANGUAGES],
  context: ['create', 'update'],
  checks: ['demo', 'pass', 'refuse', 'down'],
  uploads: ['arrive', 'fail', 'refuse'],
  network: ['fast', 'slow'],
} as const

type Choices = { [Name in keyof typeof OPTIONS]: (typeof OPTIONS)[Name][number] }

export type Settings = ReturnType<typeof readSettings>

/** The preview starts in the studio's language. Another one that the author picks holds until the studio's changes. */
export function readSettings(kept: unknown, studioLanguage: Language) {
  const choices = Object.entries(OPTIONS).map(([name, options]) => [
    name,
    options.find((option) => option === member(kept, name)) ?? options[0],
  ])
  const picked = member(kept, 'studioLanguage') === studioLanguage && member(kept, 'language')
  const now = member(kept, 'now')
  const claims = member(kept, 'claims')
  return {
    ...(Object.fromEntries(choices) as Choices),
    studioLanguage,
    language: isLanguage(picked) ? picked : studioLanguage,
    isPhone: member(kept, 'isPhone') === true,
    /** As a `datetime-local` box has it; empty for the real time. */
    now: typeof now === 'string' ? now : '',
    /** What the author has typed in place of the sample citizen's claims. */
    claims: isRecord(claims) ? claims : {},
  }
}

export const simulatedClaims = ({ claims }: Settings): Claims => ({ ...sampleClaims('شیلان ئازاد'), ...claims })

/** The pretended time is what clocks show in the form's zone, wherever the author sits. */
export function pretendedNow(now: string, zone: string): Date | undefined {
  const moment = readAnyMoment(now, 'datetime', zone)
  return moment && new Date(instantOf(moment, zone))
}
