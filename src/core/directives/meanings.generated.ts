// Written by `npm run directives`. Do not edit.
import type { Meaning } from './meaning.ts'
import { meaning as __choices } from './choices/meaning.ts'
import { meaning as __compute } from './compute/meaning.ts'
import { meaning as __enumFrom } from './enum-from/meaning.ts'
import { meaning as __exclusive } from './exclusive/meaning.ts'
import { meaning as __guidance } from './guidance/meaning.ts'
import { meaning as __hints } from './hints/meaning.ts'
import { meaning as __input } from './input/meaning.ts'
import { meaning as __isUpload } from './is-upload/meaning.ts'
import { meaning as __labels } from './labels/meaning.ts'
import { meaning as __maxWords } from './max-words/meaning.ts'
import { meaning as __rows } from './rows/meaning.ts'
import { meaning as __timeliness } from './timeliness/meaning.ts'
import { meaning as __unit } from './unit/meaning.ts'
import { meaning as __validationApi } from './validation-api/meaning.ts'

export const MEANINGS: Record<string, Meaning> = {
  __choices,
  __compute,
  __enumFrom,
  __exclusive,
  __guidance,
  __hints,
  __input,
  __isUpload,
  __labels,
  __maxWords,
  __rows,
  __timeliness,
  __unit,
  __validationApi,
}
