import { parseSync, Visitor, type Plugin } from 'vite'

/** Safari before 16.4 refuses a whole script for one lookbehind in a literal, and the bundler lets those through. */
export function noLookbehind(): Plugin {
  return {
    name: 'daxwaz:no-lookbehind',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle)) {
        if (chunk.type !== 'chunk' || !/\(\?<[!=]/.test(chunk.code)) continue
        new Visitor({
          Literal: (node) => {
            if ('regex' in node && /\(\?<[!=]/.test(node.regex.pattern))
              this.error(`Safari 15 could not read ${chunk.fileName}, for its /${node.regex.pattern}/`)
          },
        }).visit(parseSync(chunk.fileName, chunk.code).program)
      }
    },
  }
}
