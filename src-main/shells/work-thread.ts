// Starts a window's work thread. Driving a browser takes seconds of processor time, so it is done here too.
import { serveWindow } from '../api/work-thread.ts';
import { withBrowserPage } from './browser-printer.ts';

serveWindow(withBrowserPage);
