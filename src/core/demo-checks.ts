import type { CheckReply } from './api.ts'

const UNKNOWN_NATIONAL_ID = /^(0{12}$|999)/

const NOT_IN_REGISTER = {
  ckb: 'ئەم ژمارەیە لە تۆماری نیشتمانیدا نییە. لەگەڵ کارتەکەت بەراوردی بکە',
  nkb: 'ئەڤ ژمارە د تۆمارا نیشتیمانی دا نینە. دگەل کارتا خۆ هەڤبەر بکە',
  ar: 'هذا الرقم غير موجود في السجل الوطني. قارنه بما في بطاقتك',
  en: 'This number is not in the national register. Compare it with your card',
}

/** The verdict of the example forms' stand-in validation service, shared by the server, the mocks and the studio. */
export function demoCheck(path: string, value: unknown): CheckReply {
  const isRefused = path === '/national-id' && UNKNOWN_NATIONAL_ID.test(String(value))
  return isRefused ? { valid: false, labels: NOT_IN_REGISTER } : { valid: true }
}
