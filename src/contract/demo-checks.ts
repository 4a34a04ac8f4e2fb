import { inEveryLanguage } from '../locales/catalogue.ts'
import type { Catalogue } from '../locales/keys.ts'
import type { CheckReply } from './api/checks.ts'

const UNKNOWN_NATIONAL_ID = /^(0{12}$|999)/

/** The verdict of the example forms' stand-in validation service, shared by the server, the mocks and the studio. */
export function demoCheck(path: string, value: unknown, corrections?: Catalogue): CheckReply {
  const isRefused = path === '/national-id' && UNKNOWN_NATIONAL_ID.test(String(value))
  return isRefused ? { valid: false, labels: inEveryLanguage('demo:notInRegister', corrections) } : { valid: true }
}
