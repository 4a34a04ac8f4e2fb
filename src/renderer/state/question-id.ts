const escapeCharacter = (character: string) => `_${character.charCodeAt(0).toString(36)}_`

/** What the `/` of a pointer becomes. With `__`, a property named "error" would take the id of its group's error. */
export const ID_SEPARATOR = escapeCharacter('/')

/** A question's id in the page. No two pointers give the same one. */
export const questionId = (prefix: string, pointer: string) => prefix + pointer.replace(/[^a-z\d]/gi, escapeCharacter)
