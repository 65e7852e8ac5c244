// A workspace in a folder, filled as a validator would fill it, for the command line to report on.
import { Application } from '../../src-main/api/application.ts';
import { createHandler } from '../../src-main/api/handler.ts';
import { bookExceptions } from '../../src-main/review/exceptions/exceptions.ts';

const SENTENCE =
  'Spreads widened after the central bank’s statement, and the basis between bonds and swaps moved against the desk. ';
export const LONG_NAME = (name) =>
  `${name} Emerging Markets Structured Credit and Exotic Interest Rate Derivatives Trading, Asia Pacific`;

export async function bankIn(folder, withPage = undefined) {
  const application = new Application({ shell: { name: 'cli', withPage }, folder });
  await application.openFirst();
  const handler = createHandler(application);
  const post = async (route, body) => {
    const response = await handler(new Request(`http://localhost/api/${route}`, { method: 'POST', body }));
    if (!response.ok) throw new Error((await response.json()).message);
    return response.json();
  };
  const call = (name, input = {}) => post(`call/${name}`, JSON.stringify(input));
  const { workspace } = application;
  const configuration = { battery: 'none', simulations: 199 };
  return {
    workspace,
    call,
    close: () => application.close(),
    async add(csv, institution = '') {
      await call('imports.commit', { files: [{ id: await post('uploads?name=book.csv', csv) }], institution });
    },
    async run(settings = {}) {
      await call('runs.start', {
        portfolioIds: await call('book.ids'),
        configuration: { ...configuration, ...settings },
      });
    },
    /** Starts a review, runs it, and gives each model the opinion that its verdict suggests. */
    async review(institution, to, reasons = 'As the tests show.') {
      const review = await call('reviews.start', { institution, to, configuration });
      await call('runs.start', {
        portfolioIds: workspace.reviews.portfolioIds(institution),
        configuration: review.configuration,
      });
      for (const [portfolioId, runId] of workspace.reviews.runIds(review.id)) {
        const { outcome, zone } = workspace.runs.listing(runId).summary;
        const opinion = outcome !== 'rejected' ? 'fit' : zone === 'red' ? 'not-fit' : 'fit-with-conditions';
        await call('reviews.giveOpinion', { id: review.id, portfolioId, opinion, reasons });
      }
      return review;
    },
    /** Explains every exception and raises actions, each in so many sentences. */
    async burden({ sentences, actions }) {
      const text = SENTENCE.repeat(sentences).trim();
      const [exceptions, ids] = [await bookExceptions(workspace, workspace.book.currentRuns()), await call('book.ids')];
      workspace.together(() => {
        for (const { portfolio, day } of exceptions) workspace.days.comment(portfolio.id, day, text, 'market-move');
        for (let i = 0; i < actions; i++) {
          const [portfolioId, due] = [ids[i % ids.length], i % 3 === 2 ? '2020-06-30' : '2099-06-30'];
          workspace.actions.add({
            portfolioId,
            text: `Task ${i + 1}. ${text}`,
            severity: 'high',
            owner: 'Head of market risk',
            due,
          });
        }
      });
      return text;
    },
  };
}
