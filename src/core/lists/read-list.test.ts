import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { LIST_LIMITS } from './list-error.ts'
import { readList } from './read-list.ts'

const CLEAN = 'value,ckb,en\n007,سۆران,"Soran, town"\n12,کۆیە,Koya\n'
const ROWS = [
  { value: '007', ckb: 'سۆران', en: 'Soran, town' },
  { value: '12', ckb: 'کۆیە', en: 'Koya' },
]
const SEMICOLONS = 'value;ckb;en\r\n007;سۆران;Soran, town\r\n12;کۆیە;Koya'

function failureOf(content) {
  try {
    return readList(Buffer.from(content))
  } catch ({ row, message }) {
    return `${row}: ${message}`
  }
}

test.each([
  ['clean', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['semicolons', SEMICOLONS],
  ['a line that names the delimiter', `sep=;\n${SEMICOLONS}`],
  ['tabs in UTF-16', Buffer.from(`\ufeff${SEMICOLONS.replaceAll(';', '\t')}`, 'utf16le')],
  ['a title, blank rows and blank columns', `Districts,,,\n\n${CLEAN.replaceAll('\n', ',\n')},,,\n`],
  ['capitals and spaces', CLEAN.replace('value,ckb', ' Value , CKB').replace('12', ' 12\u00a0')],
  ['a formula that keeps zeros', CLEAN.replace('007', '="007"')],
])('a CSV file: %s', (_name, content) => expect(readList(Buffer.from(content))).toEqual(ROWS))

test('a workbook gives its first visible list, with the zeros that its format shows', () => {
  const inline = (at, text) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`
  const parts = {
    'xl/workbook.xml': '<sheets><sheet state="hidden" r:id="a"/><sheet name="Now" sheetId="2" r:id="b"/></sheets>',
    'xl/_rels/workbook.xml.rels': '<Relationship Id="a" Target="old.xml"/><Relationship Id="b" Target="/xl/now.xml"/>',
    'xl/styles.xml':
      '<numFmt numFmtId="164" formatCode="000"/><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>',
    'xl/sharedStrings.xml': '<si><r><t>Soran</t></r><r><t xml:space="preserve">&#44; town</t></r></si>',
    'xl/old.xml': `<row>${inline('A1', 'value')}</row><row>${inline('A2', 'old')}</row>`,
    'xl/now.xml': `<row r="2">${inline('B2', 'value')}${inline('C2', 'ckb')}${inline('D2', 'en')}</row>
      <row r="3"><c r="A3"/><c r="B3" s="1"><v>7</v></c>${inline('C3', 'سۆران')}<c r="D3" t="s"><v>0</v></c></row>
      <row r="5"><c r="B5"><v>12</v></c>${inline('C5', 'کۆیە')}${inline('D5', 'Koya')}</row>`,
  }
  const workbook = zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])))
  expect(readList(workbook)).toEqual(ROWS)
  expect(failureOf(workbook.slice(0, 200))).toContain('damaged')
})

test.each([
  [`${CLEAN}\n007,a,b`, '5: Row 5 repeats the value "007" of row 2.'],
  ['\ncode,en\n1,a', '2: Row 2 has no column "value".'],
  ['value,en,EN\n1,a,b', '1: Row 1 has the column "en" twice.'],
  [`${CLEAN},a,b`, '4: Row 4 has nothing in the column "value".'],
  [`${CLEAN}3,a,b,c`, '4: Row 4 has more cells than the header'],
  [`${CLEAN}3,"a,b\n4,c,d`, '4: Row 4 has a quotation mark that is not closed'],
  [`${CLEAN}7.50123E+11,a,b`, '4: Row 4 has the value "7.50123E+11"'],
  [`${CLEAN}Source: the census`, '4: Row 4 has no label'],
  ['value,en\n', '1: The list has no rows'],
  [Buffer.from('value,ar\n1,\xc7\xe1\n', 'latin1'), '2: This text is not UTF-8'],
])('a bad file is refused with its row (%#)', (content, start) => expect(failureOf(content)).toContain(start))

test('a list past the limit is refused with the limit', () => {
  const values = Array.from({ length: LIST_LIMITS.rows + 1 }, (_, index) => index)
  expect(failureOf(['value', ...values].join('\n'))).toContain('100,000 rows')
})
