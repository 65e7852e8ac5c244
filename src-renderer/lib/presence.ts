/** Tells the loopback server that a page is open, for as long as it is. A dropped stream reconnects by itself. */
export function announcePresence(): void {
  if (location.protocol === 'http:') new EventSource('/presence');
}
