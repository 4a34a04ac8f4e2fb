/** An ETag as its server made it. A proxy that compresses a reply marks its tag as weak, or adds the coding to it. */
export const bareTag = (tag: string) => tag.replace(/^W\/|"|[-;]{1,2}(?:gzip|br|zstd|deflate)\b/g, '')

/** The bare tags of a header such as `If-Match`. */
export function entityTags(header: string | null | undefined): string[] {
  return (header?.split(',') ?? []).map((tag) => bareTag(tag.trim()))
}

/** Whether the tags of an `If-Match` name `current`, which is undefined where there is nothing to match. */
export function matchesTag(tags: string[], current: string | undefined): boolean {
  return current !== undefined && (tags.includes('*') || tags.includes(current))
}
