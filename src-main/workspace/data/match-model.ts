// Which of a desk's portfolios each of a file's models stands for.
import { nameKey } from '../../portfolio/names.ts';
import { agreementOf, isForecast, type Agreement } from './agreement.ts';
import { hasData, type Arrival, type Identity, type Register } from './register.ts';

export interface ModelMatch {
  pairs: Map<Arrival, Identity>;
  /** For each model that is left over, the portfolios that it may continue. */
  open: Map<Arrival, Identity[]>;
}

/** `chosen` holds the pairs that are settled already. */
export function matchModels(
  register: Register,
  family: Identity[],
  models: Arrival[],
  chosen: Map<Arrival, Identity>,
): ModelMatch {
  const pairs = new Map(chosen);
  const left = (): Arrival[] => models.filter((model) => !pairs.has(model));
  const free = (): Identity[] => family.filter((identity) => ![...pairs.values()].includes(identity));
  const forecasts = (model: Arrival, identity: Identity): Agreement =>
    agreementOf(register.seriesOf(identity), model.series, isForecast);
  const isLone = models.length === 1 && family.filter(hasData).length <= 1;
  const isSameModel = (model: Arrival, identity: Identity): boolean => nameKey(model.model) === nameKey(identity.model);

  // The surest sign comes first.
  const signs: ((model: Arrival, identity: Identity) => boolean)[] = [
    (model, identity) => hasData(identity) && model.name === identity.name && isSameModel(model, identity),
    (model, identity) => hasData(identity) && model.model !== '' && isSameModel(model, identity),
    (model, identity) => model.name === identity.name && model.name !== identity.desk,
    (model, identity) => model.name === identity.name && model.name !== model.desk,
    (model, identity) => hasData(identity) && isSameModel(model, identity),
    (model, identity) => hasData(identity) && identity.models.has(nameKey(model.model)),
    (model, identity) => forecasts(model, identity) === 'agree',
    // A desk's only model goes on under another name, as it would within one file.
    (model, identity) => isLone && hasData(identity) && (model.model === '' || forecasts(model, identity) === 'apart'),
    (model, identity) => !hasData(identity) && (model.name === identity.name || isSameModel(model, identity)),
    (_, identity) => isLone && family.length === 1 && !hasData(identity),
  ];
  for (const fits of signs) {
    for (const model of left()) {
      const fitting = free().filter((identity) => fits(model, identity));
      if (fitting.length === 1) pairs.set(model, fitting[0]);
    }
  }

  const mayContinue = (model: Arrival, identity: Identity): boolean =>
    hasData(identity) &&
    (isSameModel(model, identity) ||
      (model.model === '' && models.length === 1) ||
      forecasts(model, identity) !== 'differ');
  const open = left().map((model) => [model, free().filter((identity) => mayContinue(model, identity))] as const);
  return { pairs, open: new Map(open.filter(([, candidates]) => candidates.length > 0)) };
}
