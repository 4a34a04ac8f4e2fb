// Written by `node scripts/list-texts.js`.
export { default as ar_office } from './ar/office.json' with { type: 'json' }
export { default as ckb_office } from './ckb/office.json' with { type: 'json' }
export { default as en_office } from './en/office.json' with { type: 'json' }
export { default as nkb_office } from './nkb/office.json' with { type: 'json' }
