import { call, type InputOf, type ResultOf } from './api.ts';

class Session {
  /** Both are loaded before any screen is shown. */
  state = $state.raw() as ResultOf<'session.state'>;
  catalogue = $state.raw() as ResultOf<'catalogue'>;
  /** Rises when the archive may have changed, so that whatever is on screen loads again. */
  revision = $state(0);
  theme = $state<'light' | 'dark'>('light');

  async start(): Promise<void> {
    [this.catalogue, this.state] = await Promise.all([call('catalogue', {}), call('session.state', {})]);
  }

  async refresh(): Promise<void> {
    this.state = await call('session.state', {});
    this.revision++;
  }

  async prefer(changes: InputOf<'session.prefer'>): Promise<void> {
    await call('session.prefer', changes);
    this.state = await call('session.state', {});
  }

  helpOn(name: string): string | undefined {
    const terms = Object.values(this.catalogue.glossary).find((group) => Object.hasOwn(group, name));
    return terms && `${terms[name].title}. ${terms[name].text}`;
  }
}

export const session = new Session();
