import { expect } from '@playwright/test'
import { pdfFile, pngFile } from './files.ts'

/** The example forms' date rules move with the calendar, so these answers do too. */
const daysFromNow = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10)

export const passport = {
  fullName: 'شیلان ئازاد کەریم',
  latinName: 'Shilan Azad Karim',
  nationalId: '199012345678',
  dateOfBirth: '1990-03-21',
  sex: 'female',
  governorate: 'erbil',
  district: 'shaqlawa',
  phone: '07501234567',
  hadPassport: true,
  previousNumber: 'A12345678',
  photo: pngFile(),
  declaration: true,
}

export const family = {
  head: { name: 'ئازاد کەریم عەلی', nationalId: '198512345678', phone: '07701234567' },
  married: true,
  spouse: { name: 'نەسرین عومەر حەسەن', marriedOn: '2010-04-02' },
  children: [
    { name: 'ڕۆژان', dateOfBirth: daysFromNow(-3000), sex: 'female' },
    { name: 'هێمن', dateOfBirth: daysFromNow(-200), sex: 'male', birthCertificate: pdfFile('birth.pdf') },
  ],
  inSchool: ['ڕۆژان'],
  guardian: 'نەسرین عومەر حەسەن',
  documents: [pngFile('card.png'), pdfFile('ناسنامە (1).pdf')],
}

export const appointment = {
  fullName: 'Dilan Omar Hassan',
  phone: '07511234567',
  service: 'fingerprints',
  day: daysFromNow(10),
  from: '09:30:00',
  until: '13:00:00',
  visitors: 2,
  assistance: ['wheelchair', 'reading'],
  urgent: true,
  departure: `${daysFromNow(20)}T18:45:00+03:00`,
  notes: 'I will bring my mother.',
}

export const EXAMPLES = { passport, family, appointment }

/** What the API should hold for these answers: the same, with an upload's id in place of each file. */
export function asStored(answers: unknown): unknown {
  if (Array.isArray(answers)) return answers.map(asStored)
  if (typeof answers !== 'object' || answers === null) return answers
  if ('buffer' in answers) return expect.stringMatching(/^[\da-f-]{36}$/)
  return Object.fromEntries(Object.entries(answers).map(([key, answer]) => [key, asStored(answer)]))
}
