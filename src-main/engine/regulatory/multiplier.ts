/** For 0–4, 5, 6, 7, 8, 9 and 10 or more exceptions. The US and EU rules keep the Basel Committee's steps of 1996. */
const MULTIPLIERS = { '1996': [3, 3.4, 3.5, 3.65, 3.75, 3.85, 4], frtb: [1.5, 1.7, 1.76, 1.83, 1.88, 1.92, 2] };

export type Scale = keyof typeof MULTIPLIERS;

export function multiplier(scale: Scale, exceptions: number): number {
  return MULTIPLIERS[scale][Math.min(6, Math.max(0, exceptions - 4))];
}
