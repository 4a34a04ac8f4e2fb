import { ar } from './ar.ts'
import { ckb } from './ckb.ts'
import { en } from './en.ts'
import { nkb } from './nkb.ts'

/** For a host. The citizen's app downloads one language at a time instead. */
export const CATALOGUES = { ckb, nkb, ar, en }
