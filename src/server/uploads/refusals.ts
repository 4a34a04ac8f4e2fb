import type { ServerError } from '../../contract/api/problems.ts'
import { isolate, LANGUAGES, type Language } from '../../core/runtime.ts'
import { translator } from '../../locales/catalogue.ts'
import { ProblemError } from '../http/problems.ts'
import type { Verdict } from '../scan/clamd.ts'
import type { AppSettings } from '../settings/app-settings.ts'

type BadVerdict = Exclude<Verdict, 'clean'>

/** Why a whole file is not taken. */
export type FileRefusal = 'wrong type' | BadVerdict

const REFUSALS = {
  'wrong type': { status: 415, code: 'file_type', detail: "The file's content is not of an accepted type." },
  infected: { status: 422, code: 'file_infected', detail: 'The file contains a virus.' },
  'too large': { status: 413, code: 'too_large_to_scan', detail: "The file is past the virus scanner's limits." },
}

export function fileRefused(refusal: FileRefusal): ProblemError {
  const { status, code, detail } = REFUSALS[refusal]
  return new ProblemError(status, code, detail)
}

/** For an answer that names such a file. `labels` lets the page follow a change of language. */
export function scanError(
  verdict: BadVerdict,
  { pointer, name }: { pointer: string; name: string },
  language: Language,
  { corrections }: AppSettings,
): ServerError {
  const key = verdict === 'infected' ? 'file.infected' : 'file.unscannable'
  const wordIn = (each: Language) => translator(each, corrections)(key, { name: isolate(name, each) })
  const labels = Object.fromEntries(LANGUAGES.map((each) => [each, wordIn(each)]))
  return { pointer, code: REFUSALS[verdict].code, message: wordIn(language), labels }
}
