import type { Assumption } from '../../portfolio/assumptions.ts';
import type { ImportChoices } from '../choices.ts';
import { fieldsWith, frequencyOfDraft, pnlFields, type Draft, type Field } from '../series/draft.ts';

/** The conventions on which a draft's exceptions rest, and that neither the file nor the validator gave. */
export function assumedIn(draft: Draft, choices: ImportChoices): Assumption[] {
  const [forecasts, pnl] = [fieldsWith(draft, 'var'), pnlFields(draft)];
  const counted = forecasts.length > 0 ? forecasts : fieldsWith(draft, 'exception');
  const paired = pnl.length > 0 ? forecasts : [];
  const isDaily = frequencyOfDraft(draft) === 'daily';
  const lacksHorizon = (field: Field): boolean =>
    !choices.horizon && field.horizon === null && !/daily|täglich|quotidien/i.test(field.column.header);
  const open: Record<Assumption, Field[]> = {
    level: counted.filter(({ hasOwnLevel }) => !hasOwnLevel && !choices.varLevel && !choices.trueVarLevel),
    horizon: isDaily ? paired.filter(lacksHorizon) : [],
    period: isDaily ? [] : paired.filter(lacksHorizon),
    sign: pnl.filter(({ column }) => !choices.pnlSign && !column.meaning.isLoss),
    dating: paired.filter(({ column }) => !choices.varDated && column.meaning.day === null),
  };
  return (Object.keys(open) as Assumption[]).filter((name) =>
    open[name].some(({ column }) => !column.stated.includes(name)),
  );
}
