import { randomUUID } from 'node:crypto';
import { UserError } from '../user-error.ts';

/** Things held in memory between requests, and never on disk. */
export class MemoryStore<Item> {
  private readonly items = new Map<string, Item>();

  put(item: Item): string {
    const id = randomUUID();
    this.items.set(id, item);
    return id;
  }

  get(id: string): Item {
    const item = this.items.get(id);
    if (item === undefined) throw new UserError('That file is no longer held. Start again.', 'not-found');
    return item;
  }

  take(id: string): Item {
    const item = this.get(id);
    this.drop(id);
    return item;
  }

  drop(id: string): void {
    this.items.delete(id);
  }

  clear(): void {
    this.items.clear();
  }
}
