import { parseConfiguration, type Configuration } from '../../analysis/configuration/configuration.ts';

/** A configuration from a workspace keeps its family: where it says "default", that was the bounded one. */
export function storedConfiguration(stored: unknown): Configuration {
  const configuration = parseConfiguration(stored);
  return (stored as { family?: unknown }).family === 'default'
    ? { ...configuration, family: 'bounded' }
    : configuration;
}
