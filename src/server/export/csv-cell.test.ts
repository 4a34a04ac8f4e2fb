import { describe, expect, it } from 'vitest'
import { csvCell } from './csv-cell.ts'

describe('an answer as a cell', () => {
  it.each(['=1+1', '+9647501234567', '-2+3', '@SUM(A1)', '\t=1', '\rx', ' =1', '\u00a0=1', '＝1', '"=1'])(
    'cannot start the formula %j',
    (text) => expect(csvCell(text, ',')).toMatch(/^'/),
  )

  it('cannot start one in a spreadsheet that splits elsewhere', () => {
    expect(csvCell('a;=1+1\n@x,=2', ',')).toBe("a;'=1+1\n'@x,=2")
    expect(csvCell('a;=1,"=2', ';')).toBe(`a;=1,"'=2`)
    expect(csvCell('\0=1', ',')).toBe("'=1")
  })

  it.each(['07501234567', '007', '199012345678', '12E5'])('keeps the digits of %s', (text) => {
    expect(csvCell(text, ',')).toBe(`'${text}`)
  })

  it('is otherwise as it was', () => {
    const values = ['هەولێر', 'a=b', '1990-03-21', '09:30:00', '0', '44001', -5, 0.5, false, null, ['a']]
    const cells = ['هەولێر', 'a=b', '1990-03-21', '09:30:00', '0', '44001', '-5', '0.5', 'false', '', '["a"]']
    expect(values.map((value) => csvCell(value, ','))).toEqual(cells)
  })
})
