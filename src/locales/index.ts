// One line for each language. It is exported under its key, which is also the name of its folder.
export { ar } from './ar/language.ts'
export { ckb } from './ckb/language.ts'
export { en } from './en/language.ts'
export { nkb } from './nkb/language.ts'
