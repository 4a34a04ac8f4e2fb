import { SHEET_NAMESPACE, XML_HEAD } from './xml.ts'

/** The ids of number formats. Those from 164 are the workbook's own. */
const FORMATS = {
  general: 0,
  heading: 0,
  /** Stays text when someone edits the cell. */
  text: 49,
  /** "General" shows twelve digits as 1.2E+11. */
  integer: 1,
  date: 164,
  time: 165,
  datetime: 166,
}

export type Style = keyof typeof FORMATS

const STYLES = Object.keys(FORMATS) as Style[]

export const styleIndex = (style: Style) => STYLES.indexOf(style)

/** Right to left, every cell starts at the right. An answer still runs its own way, so that +964 750 keeps its order. */
function styleXml(style: Style, isRightToLeft: boolean, wraps: boolean): string {
  const isHeading = style === 'heading'
  const side = isRightToLeft ? ' horizontal="right"' : ''
  const flow = isHeading ? ` wrapText="1" readingOrder="${isRightToLeft ? 2 : 1}"` : wraps ? ' wrapText="1"' : ''
  return (
    `<xf numFmtId="${FORMATS[style]}" fontId="${isHeading ? 1 : 0}" fillId="${isHeading ? 2 : 0}" borderId="0" xfId="0"` +
    ` applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1"><alignment vertical="top"${side}${flow}/></xf>`
  )
}

export const stylesXml = (isRightToLeft: boolean, wraps: boolean) => `${XML_HEAD}<styleSheet xmlns="${SHEET_NAMESPACE}">
<numFmts count="3"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/><numFmt numFmtId="165" formatCode="hh:mm:ss"/>
<numFmt numFmtId="166" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Arial"/></font><font><b/><sz val="11"/><name val="Arial"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFE8ECEF"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${STYLES.length}">${STYLES.map((style) => styleXml(style, isRightToLeft, wraps)).join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`
