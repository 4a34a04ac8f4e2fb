/** Whether a media type is among those accepted, where `image/*` stands for every picture. */
export function acceptsType(accept: string[] | undefined, mediaType: string): boolean {
  const type = mediaType.split(';')[0]?.trim().toLowerCase() ?? ''
  return (accept ?? ['*/*']).some((entry) => {
    const wanted = entry.trim().toLowerCase()
    return wanted === '*/*' || wanted === type || (wanted.endsWith('/*') && type.startsWith(wanted.slice(0, -1)))
  })
}
