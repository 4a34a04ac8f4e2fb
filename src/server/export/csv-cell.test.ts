import { describe, expect, it } from 'vitest'
import * as cells from './csv-cell.ts'

const csvCell = (value: unknown, delimiter: ',' | ';') =>
  cells.csvCell(value, { delimiter, decimal: delimiter === ',' ? '.' : ',' })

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

  it.each('12/5|1.10|1,5|1-2|1 1/2|9:30|50%|(5)|$5|5 €|MARCH1|5 Mai|3 pm|٠٧٥٠|TRUE|wahr|#N/A|1850-01-01'.split('|'))(
    'keeps %s from becoming a value',
    (text) => expect(csvCell(text, ',')).toBe(`'${text}`),
  )

  it.each([
    'House 12',
    'A1234567',
    'E1234567',
    '22 A 12345',
    'May',
    '123-456-789',
    '2026-01-02T03:04:05.678Z',
    '[1,2]',
    'شەقامی ٦٠',
  ])('leaves %s, which no spreadsheet takes for a value', (text) => expect(csvCell(text, ',')).toBe(text))

  it('is never a number that another locale reads as thousands, or that loses digits', () => {
    const numbers = [1.125, -1.5, 1125, 1e-7, 9007199254740991]
    expect(numbers.map((number) => csvCell(number, ';'))).toEqual([
      '1,1250',
      '-1,5',
      '1125',
      '1e-7',
      "'9007199254740991",
    ])
    expect(csvCell(1.125, ',')).toBe('1.1250')
  })

  it('takes several cells, each guarded, rather than pass 32,767 characters', () => {
    const dialect = { delimiter: ',', decimal: '.' } as const
    expect(cells.csvCells('a'.repeat(32_767), dialect)).toHaveLength(1)
    const text = `a${'😀'.repeat(10_000)}${';='.repeat(20_000)}`
    const pieces = cells.csvCells(text, dialect)
    expect(pieces.filter((piece) => piece.length > 32_767 || /\p{Cs}|^=|;=/u.test(piece))).toEqual([])
    expect(pieces.join('').replaceAll("'", '')).toBe(text)
  })

  it('is otherwise as it was', () => {
    const values = ['هەولێر', 'a=b', '1990-03-21', '09:30:00', '0', '44001', -5, 0.5, false, null, ['a']]
    const texts = ['هەولێر', 'a=b', '1990-03-21', '09:30:00', '0', '44001', '-5', '0.5', 'false', '', '["a"]']
    expect(values.map((value) => csvCell(value, ','))).toEqual(texts)
  })
})
