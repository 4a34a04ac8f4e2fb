import type { LanguageInfo } from '../language-info.ts'

export const ar: LanguageInfo = {
  name: 'العربية',
  englishName: 'Arabic',
  tag: 'ar',
  dir: 'rtl',
  position: 3,
  isRequired: true,
  pluralsLike: 'ar',
  mistakenKeys: /^(arabic|ar[ab])$/,
  dateFormat: 'D M Y',
  comma: '،',
  // As Iraq names them.
  months: [
    'كانون الثاني',
    'شباط',
    'آذار',
    'نيسان',
    'أيار',
    'حزيران',
    'تموز',
    'آب',
    'أيلول',
    'تشرين الأول',
    'تشرين الثاني',
    'كانون الأول',
  ],
}
