// An address holds a screen's name and ids, and never a bank's text, which a browser would keep in its history.

export interface Route {
  screen: string;
  ids: number[];
}

function read(): Route {
  const [, screen, ids = ''] = location.hash.split('/');
  return { screen: screen || 'book', ids: ids.split(',').filter(Boolean).map(Number) };
}

let current = $state.raw(read());
addEventListener('hashchange', () => (current = read()));

export function route(): Route {
  return current;
}

export function linkTo(screen: string, ...ids: number[]): string {
  return `#/${screen}${ids.length > 0 ? `/${ids.join()}` : ''}`;
}

export function go(screen: string, ...ids: number[]): void {
  location.hash = linkTo(screen, ...ids);
}
