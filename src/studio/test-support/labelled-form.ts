export const labels = (en) => ({ ckb: `ک ${en}`, ar: `ع ${en}`, en })

/** A labelled form, whose questions are labelled by their names. */
export function labelledForm(properties, more = {}) {
  const label = (name, { __metadata, ...node }) => ({ ...node, __metadata: { __labels: labels(name), ...__metadata } })
  const entries = Object.entries(properties).map(([name, node]) => [name, label(name, node)])
  return label('Test form', { type: 'object', properties: Object.fromEntries(entries), ...more })
}
