/** The claims of whoever signs in to the demo provider, the mocks or the studio. Only the name is their own. */
export function sampleClaims(name: string) {
  return {
    name,
    citizen_first: 'شیلان',
    citizen_second: 'ئازاد',
    citizen_third: 'کەریم',
    citizen_surname: 'هەولێری',
    birthdate: '1990-03-21',
    sex_at_birth: 'F',
    upn: '199003210001',
    email: 'citizen@example.org',
    phone_number: '+9647501234567',
  }
}
