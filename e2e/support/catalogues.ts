import { ar } from '../../src/app/locales/ar.ts'
import { ckb } from '../../src/app/locales/ckb.ts'
import { en } from '../../src/app/locales/en.ts'
import { nkb } from '../../src/app/locales/nkb.ts'

export const CATALOGUES = { ckb, nkb, ar, en }
