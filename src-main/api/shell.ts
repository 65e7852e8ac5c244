/** The printable report, loaded and drawn in a page that nobody sees. */
export interface ReportPage {
  evaluate(expression: string): Promise<unknown>;
  /** `tagged` adds bookmarks, and structure for screen readers. */
  pdf(tagged: boolean): Promise<Uint8Array>;
}

export type Handler = (request: Request) => Promise<Response>;

/** What only the surrounding program can do. */
export interface Shell {
  name: 'electron' | 'loopback' | 'cli';
  withPage<Result>(path: string, handler: Handler, use: (page: ReportPage) => Promise<Result>): Promise<Result>;
  /** Native dialogs, where there are any. Each gives null if the validator cancels. */
  dialogs?: {
    save(suggestedName: string): Promise<string | null>;
    open(extension: string): Promise<string | null>;
  };
}
