import type { LanguageInfo } from '../language-info.ts'

export const ckb: LanguageInfo = {
  name: 'سۆرانی',
  englishName: 'Sorani',
  tag: 'ckb',
  dir: 'rtl',
  position: 1,
  isRequired: true,
  pluralsLike: 'en',
  otherCodes: ['ku'],
  mistakenKeys: /^(sorani|kurdish|kur?|krd|c[kb]{1,2})$/,
  dateFormat: 'Dی Mی Y',
  comma: '،',
  months: [
    'کانوونی دووەم',
    'شوبات',
    'ئازار',
    'نیسان',
    'ئایار',
    'حوزەیران',
    'تەممووز',
    'ئاب',
    'ئەیلوول',
    'تشرینی یەکەم',
    'تشرینی دووەم',
    'کانوونی یەکەم',
  ],
}
