import { notFound } from './file/failures.ts';
import type { Store } from './file/store.ts';
import { exactJson } from './json.ts';
import { record } from './ledger/entry.ts';
import { byName, line, quoted, requiredLine } from './text.ts';

export interface Preset {
  id: number;
  name: string;
  at: string;
  actor: string;
  value: unknown;
}

type PresetKind = 'configuration' | 'import template';

/** Named JSON of one kind. A run keeps its own copy of its configuration, so changing these changes no run. */
export class Presets {
  readonly #store: Store;
  readonly #kind: PresetKind;

  constructor(store: Store, kind: PresetKind) {
    this.#store = store;
    this.#kind = kind;
  }

  /** By name. */
  list(): Preset[] {
    return this.#store
      .all<Preset & { value: string }>('SELECT id, name, at, actor, value FROM presets WHERE kind = ?', this.#kind)
      .map((row) => ({ ...row, value: JSON.parse(row.value) as unknown }))
      .sort((a, b) => byName(a.name, b.name));
  }

  /** Replaces any of the same name. Saving it as it already is changes nothing. */
  save(givenName: string, value: unknown): Preset {
    const name = requiredLine(givenName, `The name of the ${this.#kind}`);
    const json = exactJson(value);
    const same = this.list().find((preset) => preset.name === name && JSON.stringify(preset.value) === json);
    if (same) return same;
    return this.#store.write(() =>
      record(this.#store, 'preset-save', (entry) => {
        const fields = { name, at: entry.at, actor: entry.actor, value: json };
        const existing = this.#idOf(name);
        if (existing !== null) entry.update('presets', existing, fields);
        const id = existing ?? entry.insert('presets', { kind: this.#kind, ...fields });
        entry.says(`${existing === null ? 'Saved' : 'Replaced'} the ${this.#kind} ${quoted(name)}.`);
        return { id, ...fields, value: JSON.parse(json) as unknown };
      }),
    );
  }

  delete(givenName: string): void {
    const name = line(givenName);
    this.#store.write(() => {
      const id = this.#idOf(name);
      if (id === null) throw notFound(`${this.#kind} ${quoted(name)}`);
      record(this.#store, 'preset-delete', (entry) => {
        entry.delete('presets', 'id = ?', id);
        entry.says(`Deleted the ${this.#kind} ${quoted(name)}.`);
      });
    });
  }

  #idOf(name: string): number | null {
    const sql = 'SELECT id FROM presets WHERE kind = ? AND name = ?';
    return this.#store.one<{ id: number }>(sql, this.#kind, name)?.id ?? null;
  }
}
