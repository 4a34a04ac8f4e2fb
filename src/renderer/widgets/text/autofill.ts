import { pointerKeys, readableName } from '../../../core/runtime.ts'

/** A group is taken to be about the citizen only if its name is made of these words. A row's number never is. */
const OWN_GROUP = /^((applicant|personal|contacts?|details|info|information|address|about|your?|my|user|profile) ?)+$/
const SOMEONE_ELSE =
  /spouse|wife|husband|partner|child|father|mother|parent|guardian|relative|\bkin\b|emergency|refere|witness|sponsor|employer|landlord|agent|doctor/

/** Whether a browser may offer the citizen's own phone number or address here, going by the property names. */
export function isAboutCitizen(pointer: string): boolean {
  const names = pointerKeys(pointer).map((key) => readableName(key).toLowerCase())
  const own = names.pop() ?? ''
  return !/^\d+$/.test(own) && !SOMEONE_ELSE.test(own) && names.every((name) => OWN_GROUP.test(name))
}
