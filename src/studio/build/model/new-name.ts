/**
 * A name such as `text4821`. The number is drawn, and not counted: the file does not know what was removed from it, and
 * a name that came back would give the new question or choice the old one's answers, in drafts and in exports.
 */
export function newName(stem: string, taken: unknown[]): string {
  let number = 1000 + Math.floor(Math.random() * 9000)
  while (taken.includes(`${stem}${number}`)) number++
  return `${stem}${number}`
}
