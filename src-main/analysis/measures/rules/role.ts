// What a portfolio is to the rules. The firm has the multiplier, and a desk has the limits.
import type { Placement } from '../../../portfolio/series.ts';

/** A lone portfolio is both, and the total of a division is neither. */
export interface Role {
  isFirm: boolean;
  isDesk: boolean;
}

export const LONE: Role = { isFirm: true, isDesk: true };

type Member = Pick<Placement, 'desk' | 'groups' | 'isParent'>;

/** The only portfolio of an institution, or the only total that holds all the others. */
export function topOf<One extends Member>(members: One[]): One | null {
  if (members.length === 1) return members[0];
  const holdsAll = ({ groups }: One): boolean =>
    members.every((other) => groups.every((name, depth) => other.groups[depth] === name));
  const tops = members.filter((member) => member.isParent && holdsAll(member));
  const outermost = tops.filter(({ groups }) => tops.every((other) => groups.length <= other.groups.length));
  return outermost.length === 1 ? outermost[0] : null;
}

/** In the order of `members`, which are all of one institution. */
export function rolesOf<One extends Member>(members: One[], firm = topOf(members)): Role[] {
  const hasDesksBelow = members.some(({ desk }) => desk !== firm?.desk);
  return members.map((member) => ({
    isFirm: member === firm,
    // The firm's other models are no desks either.
    isDesk: !member.isParent && !(hasDesksBelow && member.desk === firm?.desk),
  }));
}
