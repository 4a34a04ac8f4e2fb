import { parseSync, Visitor, type Plugin } from 'vite'

/**
 * Node 20's V8 makes `{ ...props, more }` by cloning `props`, and then gives each clone hidden classes of its own as it
 * adds the rest. Components do that for every question, and it was half of a page's time. With an empty spread first, the
 * object is built the ordinary way and means the same. A minifier would take that out again.
 */
export function plainSpreads(): Plugin {
  return {
    name: 'daxwaz:plain-spreads',
    renderChunk(code, { fileName }) {
      const cuts: number[] = []
      new Visitor({
        ObjectExpression({ start, properties }) {
          if (properties.length > 1 && properties[0]?.type === 'SpreadElement') cuts.push(start + 1)
        },
      }).visit(parseSync(fileName, code).program)
      return [0, ...cuts].map((from, index) => code.slice(from, cuts[index])).join('...null,')
    },
  }
}
