import { listOf } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { findingsWith, quote, type FixableFinding } from '../../lint/finding.ts'

export const CODES = ['rename_clash'] as const
const { lintError } = findingsWith<typeof CODES>()

export function* checkRenamedFrom({ slots }: LintContext): Iterable<FixableFinding> {
  for (const { properties } of slots) {
    const newNames = new Map<string, string>()
    for (const { slot, value, pointer } of usesOf([...properties.values()], '__renamedFrom')) {
      for (const [index, earlier] of listOf(value).entries()) {
        if (typeof earlier !== 'string') continue
        const clash = (message: string) => lintError(childPointer(pointer, index), 'rename_clash', message)
        const other = newNames.get(earlier) ?? slot.name
        if (properties.has(earlier))
          yield clash(
            `${quote(earlier)} is still a name in this group, so its answer stays there. Take it off the list, or rename that property too.`,
          )
        else if (other !== slot.name)
          yield clash(
            `${quote(earlier)} is also an earlier name of ${quote(other)}, and its answer can go to only one. Take it off one list.`,
          )
        else newNames.set(earlier, slot.name)
      }
    }
  }
}
