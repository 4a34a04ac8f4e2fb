import type { LanguageInfo } from '../language-info.ts'

export const en: LanguageInfo = {
  name: 'English',
  englishName: 'English',
  tag: 'en',
  dir: 'ltr',
  position: 4,
  isRequired: true,
  pluralsLike: 'en',
  mistakenKeys: /^(english|eng)$/,
  dateFormat: 'D M Y',
  comma: ',',
  months: [
    'January',
    'February',
    'March',
    'April',
    'May',
    'June',
    'July',
    'August',
    'September',
    'October',
    'November',
    'December',
  ],
}
