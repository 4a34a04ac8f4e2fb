/** These secrets guard nothing: the demo runs on loopback alone, and signs in whoever gives a name. */
export const DEMO = {
  path: '/demo',
  audience: 'daxwaz',
  bff: { clientId: 'daxwaz', clientSecret: 'demo' },
  /** A client-credentials client, for trying the office's route. */
  office: { clientId: 'office', clientSecret: 'demo' },
  /** Whoever signs in under this name is staff of every form. */
  staff: 'office',
}
