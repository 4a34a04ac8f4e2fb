import { useEffect, useEffectEvent, useRef } from 'react'
import { useEnvironment } from '../backend.ts'

export interface SentMessage {
  form: string
  /** The address of the receipt. */
  receipt: string
}

/** Listens for forms that other tabs have sent. Returns the function that tells them of one sent here. */
export function useSentChannel(listener: (message: SentMessage) => void): (message: SentMessage) => void {
  const environment = useEnvironment()
  const channel = useRef<BroadcastChannel>(undefined)
  const onMessage = useEffectEvent(listener)
  useEffect(() => {
    const opened = environment.openChannel('daxwaz:sent')
    if (!opened) return
    channel.current = opened
    opened.onmessage = ({ data }) => onMessage(data as SentMessage)
    return () => {
      channel.current = undefined
      opened.close()
    }
  }, [environment])
  return (message) => channel.current?.postMessage(message)
}
