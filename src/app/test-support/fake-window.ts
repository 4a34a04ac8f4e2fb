/** As much of a window as `browserEnvironment` uses, for one page load of a tab. Once closed, it reaches nothing. */
export function fakeWindow(tab) {
  const { device } = tab
  const events = new EventTarget()
  let isClosed = false
  const closed = new Promise((resolve) => events.addEventListener('close', resolve))

  function allowed(area) {
    if (isClosed || !device.allowsStorage) throw new DOMException('Access is denied', 'SecurityError')
    return area
  }
  const localStorage = Object.assign(Object.create(device.localStorage), {
    setItem(key, value) {
      device.localStorage.setItem(key, value)
      for (const other of device.tabs) if (other !== tab) setTimeout(() => other.dispatch('storage'))
    },
  })

  class BroadcastChannel {
    name
    onmessage
    constructor(name) {
      this.name = name
      device.channels.add(this)
    }
    postMessage(data) {
      const others = [...device.channels].filter((other) => other !== this && other.name === this.name)
      for (const other of others) setTimeout(() => device.channels.has(other) && other.onmessage?.({ data }))
    }
    close() {
      device.channels.delete(this)
    }
  }

  return {
    addEventListener: events.addEventListener.bind(events),
    removeEventListener: events.removeEventListener.bind(events),
    dispatchEvent: events.dispatchEvent.bind(events),
    close() {
      isClosed = true
      events.dispatchEvent(new Event('close'))
    },
    document: { hidden: false, title: '' },
    BroadcastChannel,
    location: {
      get href() {
        return tab.entry.url
      },
      assign: (url) => setTimeout(() => tab.load(url)),
      replace: (url) => setTimeout(() => tab.load(url, { replace: true })),
      reload: () => setTimeout(() => tab.load(tab.entry.url, { replace: true, state: tab.entry.state })),
    },
    history: {
      get state() {
        return tab.entry.state
      },
      pushState: (state, _title, url) => tab.record(url, { state }),
      replaceState: (state, _title, url) => tab.record(url, { state, replace: true }),
    },
    navigator: {
      languages: device.languages,
      locks: {
        request: (_name, _options, task) => (device.lock = device.lock.then(() => Promise.race([task(), closed]))),
      },
      get onLine() {
        return device.isOnline
      },
    },
    get sessionStorage() {
      return allowed(tab.sessionStorage)
    },
    get localStorage() {
      return allowed(localStorage)
    },
    fetch: (url, init) => (isClosed ? new Promise(() => {}) : tab.fetch(url, init)),
  }
}

/** The `XMLHttpRequest` by which the app uploads files. */
export const fakeXmlHttpRequest = (tab) =>
  class {
    status = 0
    response = null
    upload = {}
    onloadend
    #url
    #init = { method: 'GET', headers: {} }
    open(method, url) {
      this.#url = url
      this.#init.method = method
    }
    setRequestHeader(name, value) {
      this.#init.headers[name] = value
    }
    abort() {
      this.onloadend()
    }
    async send(body) {
      const reply = await tab.fetch(this.#url, { ...this.#init, body }).catch(() => undefined)
      this.status = reply?.status ?? 0
      this.response = await reply?.json().catch(() => null)
      this.onloadend()
    }
  }
