/** Stored with each run. Raise it with any change that can alter a number, the random draws included. */
export const ENGINE_VERSION = '3';
