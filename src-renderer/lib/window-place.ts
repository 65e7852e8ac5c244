import { call } from './api.ts';

const CHECK_MILLISECONDS = 2000;

/** For the browser window, whose profile is thrown away. A page is not told when it is moved, so this looks. */
export function rememberPlace(): void {
  const place = (): { x: number; y: number; width: number; height: number } => ({
    x: Math.round(screenX),
    y: Math.round(screenY),
    width: outerWidth,
    height: outerHeight,
  });
  let last = JSON.stringify(place());
  setInterval(() => {
    const bounds = place();
    if (document.hidden || JSON.stringify(bounds) === last) return;
    last = JSON.stringify(bounds);
    // Losing the place is not worth a message.
    call('session.prefer', { bounds }).catch(() => {});
  }, CHECK_MILLISECONDS);
}
