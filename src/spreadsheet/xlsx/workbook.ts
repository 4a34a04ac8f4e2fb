import { sheetNames } from './sheet-names.ts'
import { stylesXml } from './styles.ts'
import { worksheetXml, type Sheet } from './worksheet.ts'
import { escapeText, SHEET_NAMESPACE, XML_HEAD } from './xml.ts'

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006'
const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'

/** One file in the zip archive that an xlsx file is. */
export interface Part {
  path: string
  content: AsyncIterable<string> | Iterable<string>
}

interface Link {
  type: string
  target: string
}

function relationshipsXml(links: Link[]): string {
  const items = links.map(
    ({ type, target }, index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIP}/${type}" Target="${target}"/>`,
  )
  return `${XML_HEAD}<Relationships xmlns="${PACKAGE}/relationships">${items.join('')}</Relationships>`
}

function contentTypesXml(links: Link[]): string {
  const items = [{ type: 'sheet.main', target: 'workbook.xml' }, ...links].map(
    ({ type, target }) =>
      `<Override PartName="/xl/${target}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  )
  return (
    `${XML_HEAD}<Types xmlns="${PACKAGE}/content-types"><Default Extension="xml" ContentType="application/xml"/>` +
    `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
    `${items.join('')}</Types>`
  )
}

function workbookXml(names: string[]): string {
  const items = names.map(
    (name, index) => `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  )
  return (
    `${XML_HEAD}<workbook xmlns="${SHEET_NAMESPACE}" xmlns:r="${RELATIONSHIP}">` +
    `<bookViews><workbookView/></bookViews><sheets>${items.join('')}</sheets></workbook>`
  )
}

/** A workbook's parts, to be zipped in this order. Nothing here needs Node, and rows are read only as they are written. */
export function workbookParts(sheets: Sheet[], isRightToLeft: boolean): Part[] {
  const target = (index: number) => `worksheets/sheet${index + 1}.xml`
  const links = [
    ...sheets.map((_sheet, index) => ({ type: 'worksheet', target: target(index) })),
    { type: 'styles', target: 'styles.xml' },
  ]
  return [
    { path: '[Content_Types].xml', content: [contentTypesXml(links)] },
    { path: '_rels/.rels', content: [relationshipsXml([{ type: 'officeDocument', target: 'xl/workbook.xml' }])] },
    { path: 'xl/workbook.xml', content: [workbookXml(sheetNames(sheets.map(({ name }) => name)))] },
    { path: 'xl/_rels/workbook.xml.rels', content: [relationshipsXml(links)] },
    {
      path: 'xl/styles.xml',
      content: [
        stylesXml(
          isRightToLeft,
          sheets.every(({ wraps }) => wraps),
        ),
      ],
    },
    ...sheets.map((sheet, index) => ({ path: `xl/${target(index)}`, content: worksheetXml(sheet, isRightToLeft) })),
  ]
}
