/** `samples` marks a simulated p-value for which today's engine draws other samples than the run's did. */
export type NamedFigure = [name: string, value: unknown, samples?: number];
