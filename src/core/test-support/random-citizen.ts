import { storedRows, withStored, withTyped } from '../evaluate/edit.ts'
import { withShape } from '../evaluate/branches/shapes.ts'

export const UPLOAD_ID = '123e4567-e89b-42d3-a456-426614174000'

const TYPED = {
  text: ['x', 'y', ' x ', 'xy', '007', '٢', '2', '1.5', '0 07', 'true', ''],
  number: ['2', '٢', '1', '1.5', '007', ''],
  date: [{ day: '21', month: '3', year: '1990' }, { day: '1', month: '1', year: '2090' }, '1990-03-21', { day: '' }],
  month: [{ month: '3', year: '1990' }, { month: '1', year: '2090' }, 'March 1990', { month: '3' }, { month: '' }],
  phone: ['0750 123 4567', '٠٠٩٦٤٧٥٠١٢٣٤٥٦٧', '+44 (0)7400 123456', '0750', ''],
  iban: ['iq98 nbiq 8501 2345 6789 012', 'GB82WEST12345698765432', 'IQ98', ''],
  file: [UPLOAD_ID],
  files: [[UPLOAD_ID], []],
}

/** The typed answers after one thing that a citizen could do to a question. */
function edit(page, question, pick) {
  const { kind, spec, shapes, pointer } = question
  const choice = shapes.find(({ picked }) => picked === undefined) ?? (pick([1, 0, 0]) ? pick(shapes) : undefined)
  if (choice) return withStored(page, question, withShape(question, choice.union, pick([...choice.shapes.keys()])))
  if (kind === 'group') return withTyped(page, question, { ...question.typed })
  if (kind === 'list')
    return withTyped(page, question, pick([[...storedRows(question), null], storedRows(question).slice(1)]))
  const offered = spec.choiceSource
    ? ['x', 'y', '007', 'gone']
    : (page.links.get(pointer)?.choices ?? spec.choices)?.map(({ value }) => value)
  if (kind === 'choices')
    return withTyped(
      page,
      question,
      offered.filter(() => pick([1, 0])),
    )
  return withTyped(page, question, pick(offered ? [...offered, ...offered, ''] : (TYPED[spec.input ?? kind] ?? [''])))
}

/** Every state of a page on which someone answers at random, turning mostly to what is marked as wrong. */
export function* fillAtRandom(evaluate, pick, typed, edits = 30) {
  for (let left = edits; left > 0; left--) {
    const page = evaluate(typed)
    yield page
    const pointers = [...(page.issues.size > 0 && pick([1, 1, 0]) ? page.issues : page.questions).keys()]
    // Through JSON, as a draft is kept.
    typed = JSON.parse(JSON.stringify(edit(page, page.questions.get(pick(pointers)), pick)))
  }
}
