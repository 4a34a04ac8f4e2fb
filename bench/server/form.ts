const text = { type: 'string', maxLength: 100 }

/** Fourteen answers with a pattern, a date rule, a condition and a list: an ordinary short application. */
export const FORM = {
  type: 'object',
  required: ['name', 'phone', 'born', 'governorate', 'married'],
  properties: {
    name: text,
    phone: { type: 'string', pattern: '^07[0-9]{9}$' },
    email: { type: 'string', format: 'email' },
    born: { type: 'string', format: 'date', __metadata: { __timeliness: { on_or_before: 'today - 18 years' } } },
    governorate: { enum: ['erbil', 'duhok', 'sulaymaniyah', 'halabja'] },
    address: { type: 'object', properties: { street: text, house: { type: 'integer', minimum: 1 } } },
    married: { type: 'boolean' },
    children: { type: 'array', items: { type: 'object', properties: { name: text, age: { type: 'integer' } } } },
    notes: { type: 'string' },
    paper: { type: 'string', __metadata: { __isUpload: true } },
  },
  if: { required: ['married'], properties: { married: { const: true } } },
  then: { required: ['spouse'], properties: { spouse: text } },
}

export const ANSWERS = {
  name: 'شیلان ئەحمەد مستەفا',
  phone: '07501234567',
  email: 'shilan@example.org',
  born: '1990-03-21',
  governorate: 'erbil',
  address: { street: 'شەقامی سەد مەتری', house: 12 },
  married: true,
  spouse: 'ئازاد عومەر',
  children: [
    { name: 'ڕۆژین', age: 7 },
    { name: 'هێمن', age: 4 },
  ],
  notes: 'تکایە دوای کاتژمێر دوو پەیوەندی بکەن.',
}
