// An address holds a screen's name and ids, and never a bank's text, which a browser would keep in its history.

export interface Route {
  screen: string;
  ids: number[];
}

function read(): Route {
  const [, screen, ids = ''] = location.hash.split('/');
  return { screen: screen || 'book', ids: ids.split(',').filter(Boolean).map(Number) };
}

let shownHash = location.hash;
let current = $state.raw(read());

function follow(): void {
  if (location.hash !== shownHash) [shownHash, current] = [location.hash, read()];
}

// `hashchange` waits its turn behind clicks and keys, which would then reach the screen that was left. `popstate`
// comes at once, but a browser may hold it back while the page loads.
addEventListener('popstate', follow);
addEventListener('hashchange', follow);

export function route(): Route {
  return current;
}

export function linkTo(screen: string, ...ids: number[]): string {
  return `#/${screen}${ids.length > 0 ? `/${ids.join()}` : ''}`;
}

export function go(screen: string, ...ids: number[]): void {
  location.hash = linkTo(screen, ...ids);
}

/** Gives a `go` for the end of some work. Once the validator has left the present screen, it only returns false. */
export function goFromHere(): (screen: string, ...ids: number[]) => boolean {
  const here = current;
  return (screen, ...ids) => {
    if (current !== here) return false;
    go(screen, ...ids);
    return true;
  };
}
