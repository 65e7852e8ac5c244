/** The add-ons are for 5, 6, 7, 8, 9 and 10 or more exceptions. */
export interface Scale {
  base: number;
  addOns: number[];
}

const FIRST_STEP = 5;

/** The Basel Committee's steps of 1996. */
export const SCALE_1996: Scale = { base: 3, addOns: [0.4, 0.5, 0.65, 0.75, 0.85, 1] };
export const SCALE_FRTB: Scale = { base: 1.5, addOns: [0.2, 0.26, 0.33, 0.38, 0.42, 0.5] };

export function multiplier({ base, addOns }: Scale, exceptions: number): number {
  const addOn = exceptions < FIRST_STEP ? 0 : addOns[Math.min(exceptions - FIRST_STEP, addOns.length - 1)];
  // The sum is rounded so that 1.5 + 0.42 prints as 1.92.
  return Number((base + addOn).toFixed(10));
}

/** The count at which the multiplier next rises, or null on the last step. */
export function nextStep({ addOns }: Scale, exceptions: number): number | null {
  const next = Math.max(FIRST_STEP, exceptions + 1);
  return next < FIRST_STEP + addOns.length ? next : null;
}
