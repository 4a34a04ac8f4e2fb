import type { JsonObject } from '../../json.ts'
import { blankNode, type SchemaNode } from '../../schema/node.ts'
import { uiAt, uiOption } from './ui-schema.ts'

const nodeWith = (directives: JsonObject): SchemaNode => ({ ...blankNode(-1, ''), directives })
const [DATE, TIME, DATETIME] = ['date', 'time', 'datetime'].map((type) => nodeWith({ __timeliness: { type } }))
const FILE = nodeWith({ __isUpload: true })

/** RJSF's widgets that say what kind of answer a plain string is, each as the directive that says the same. */
const WIDGET_NODES = new Map<unknown, SchemaNode | undefined>([
  ['date', DATE],
  ['alt-date', DATE],
  ['time', TIME],
  ['datetime', DATETIME],
  ['date-time', DATETIME],
  ['alt-datetime', DATETIME],
  ['file', FILE],
  ['files', FILE],
])

/** The widget's node comes first, so that whatever the schema itself says has the last word. */
export function withWidgetNode(nodes: SchemaNode[], ui: JsonObject): SchemaNode[] {
  const hasFileItems = WIDGET_NODES.get(uiOption(uiAt(ui, 'items'), 'widget')) === FILE
  const node = hasFileItems ? FILE : WIDGET_NODES.get(uiOption(ui, 'widget'))
  return node ? [node, ...nodes] : nodes
}
