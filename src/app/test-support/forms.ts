export const text = { type: 'string' }
export const upload = { ...text, __metadata: { __isUpload: true } }

export const formOf = (properties, more = {}) => ({ type: 'object', title: 'Permit', properties, ...more })

export const nameOnly = formOf({ name: text }, { required: ['name'] })

const step = (en, ar, fields) => ({ __labels: { en, ar, ckb: ar }, fields })

export const twoSteps = formOf(
  { name: text, city: text, scan: upload },
  {
    required: ['name', 'city'],
    __metadata: { __steps: [step('You', 'أنت', ['name']), step('Your city', 'المدينة', ['city', 'scan'])] },
  },
)

export const pdf = (name = 'scan.pdf', type = 'application/pdf') => new File(['%PDF-1.4\n%%EOF\n'], name, { type })
