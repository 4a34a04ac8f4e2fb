import { useEffect, useEffectEvent, useRef } from 'react'

export interface SentNews {
  form: string
  /** The address of the receipt. */
  receipt: string
}

/** Hears of forms that were sent from elsewhere in this browser, and gives the function that tells of one. */
export function useSentNews(listener: (news: SentNews) => void): (news: SentNews) => void {
  const channel = useRef<BroadcastChannel>(undefined)
  const hear = useEffectEvent(listener)
  useEffect(() => {
    if (typeof BroadcastChannel === 'undefined') return
    const opened = (channel.current = new BroadcastChannel('daxwaz:sent'))
    opened.onmessage = ({ data }) => hear(data as SentNews)
    return () => {
      channel.current = undefined
      opened.close()
    }
  }, [])
  return (news) => channel.current?.postMessage(news)
}
