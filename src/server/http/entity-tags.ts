/** The tags of an `If-Match` or `If-None-Match`, unquoted. A proxy that compresses marks ours as weak: same tag. */
export function entityTags(header: string | undefined): string[] {
  return (header?.split(',') ?? []).map((tag) => tag.trim().replace(/^(?:W\/)?"(.*)"$/, '$1'))
}
