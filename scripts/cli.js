// The command line of a checkout. Unlike `npm run cli`, it gets every flag in every shell.
import './setup.js';

await import('../bin/spectral-backtest.js');
