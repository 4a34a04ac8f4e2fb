import type { LanguageInfo } from '../language-info.ts'

export const nkb: LanguageInfo = {
  name: 'بادینی',
  englishName: 'Badini',
  // The key `nkb` is DIT's, and ISO 639 gives it to a language of India.
  tag: 'kmr-Arab',
  dir: 'rtl',
  position: 2,
  fallback: 'ckb',
  pluralsLike: 'en',
  otherCodes: ['kmr'],
  mistakenKeys: /^(ba[h]?dini|behdini|kurmanji|n[kb]{1,2})$/,
  dateFormat: 'D M Y',
  comma: '،',
  months: [
    'کانوونا دووێ',
    'شوات',
    'ئادار',
    'نیسان',
    'گولان',
    'خزیران',
    'تیرمەهـ',
    'تەباخ',
    'ئیلۆن',
    'چریا ئێکێ',
    'چریا دووێ',
    'کانوونا ئێکێ',
  ],
}
