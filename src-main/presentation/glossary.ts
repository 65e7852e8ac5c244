import { MEASURE_GLOSSARY } from './measures/measure-terms.ts';

export interface Term {
  title: string;
  /** Two sentences. */
  text: string;
}

const term = (title: string, text: string): Term => ({ title, text });

export const GLOSSARY: Record<string, Record<string, Term>> = {
  Basics: {
    PIT: term(
      'Probability integral transform',
      'Where the day’s loss fell in the model’s forecast distribution, from 0 to 1; a high value is a large loss. Under a correct model the values are uniform and independent from day to day.',
    ),
    VaR: term(
      'Value-at-risk',
      'The loss that the model says will be exceeded only with a stated small chance, 1% for the 99% VaR. A day with a larger loss is an exception.',
    ),
    ES: term(
      'Expected shortfall',
      'The mean loss that the model expects on the days beyond a level, usually 97.5%. Capital under FRTB rests on it.',
    ),
    'P&L': term(
      'Profit and loss',
      'The day’s result, with profit positive. Hypothetical P&L is tested where a file has it, since it holds the positions fixed as the forecast does.',
    ),
    Window: term(
      'Kernel window',
      'The range of probability levels that a test looks at. The paper’s narrow window is 98.5% to 99.5%, and its wide one 95% to 99.5%.',
    ),
    Kernel: term(
      'Kernel',
      'The weights that a test gives to the levels in its window. A day scores the total weight of the levels that its PIT reached.',
    ),
    CVT: term(
      'Conditioning variable transformation',
      'What a conditional test takes from earlier days to predict today’s score. Under a correct model nothing can predict it.',
    ),
    Screen: term(
      'Screen for spurious values',
      'It flags a PIT that is far from what the day’s loss and VaR imply, as a reporting error. A flagged day is left out of the spectral tests, but never out of the regulatory counts.',
    ),
  },
  'Reading a result': {
    Verdict: term(
      'The verdict',
      'One decision from a small family of tests fixed in advance, by Westfall and Young’s min-p method. It rejects a correct model no more often than the significance level says.',
    ),
    'Severe loss': term(
      'Severe loss',
      'A loss of 3 times that day’s VaR or more, unless another multiple is set. It is a fact beside the verdict and no test, since a VaR says nothing of how large its exceptions are.',
    ),
    'In doubt': term(
      'In doubt',
      'The numbers suggest that the file was misread, so the result may not be the model’s. No green mark is shown until a remedy is applied or the doubt is dismissed.',
    ),
    'Missing VaR': term(
      'Missing VaR',
      'How much higher VaR would have to be to cover 99% of the losses, in money and as a factor. For a model that lags the market, it is what is missing after volatile weeks.',
    ),
    Cause: term(
      'Why a model is rejected',
      'VaR is too low or too high, lags the market, has the wrong tail shape, or changed on some day. A cause is named only where the others do not explain the failure.',
    ),
    Remedy: term(
      'Overlay and rescaling',
      'An overlay multiplies VaR by a fixed factor, and rescaling makes it follow recent volatility. Each is tried on the desk’s own history, as the bank could have used it.',
    ),
    Watch: term(
      'On watch',
      'In the last 63 days P&L was clearly larger against VaR than before. It is a warning and no verdict, since it reads profits as well as losses.',
    ),
    'Model version': term(
      'Model version',
      'After a change of model, the current version is judged on its own days. Under 120 days it is too early to say, unless it is already rejected.',
    ),
    Eligibility: term(
      'Whether a desk may stay on its model',
      'A desk may have 12 exceptions at 99% and 30 at 97.5% in 250 days, on each P&L, and must pass P&L attribution. Without all of those data the answer is unknown.',
    ),
    Review: term(
      'Review',
      'One institution, one last day and one policy, with an opinion on each model and two signatures. A run with other settings is an exploration, and changes neither book nor report.',
    ),
    'Joint test': term(
      'Joint test of the book',
      'Adds up the evidence of all desks, allowing for those that lose on the same days. It finds a small understatement that many desks share, and says nothing of any one of them.',
    ),
    Benchmark: term(
      'Benchmark model',
      'A simple VaR that the application makes from the desk’s own earlier P&L, to set beside the bank’s. It shows what is to be gained, and is no model to adopt.',
    ),
    'Simulated p': term(
      'Simulated p-value',
      'The share of simulated correct models, with this sample’s length and gaps, that look at least as bad. It holds its level in short samples, where the χ² p-value does not.',
    ),
    'χ² p': term(
      'Chi-square p-value',
      'The paper’s large-sample p-value. It rejects correct models too often in conditional tests, so it stands here for comparison.',
    ),
    'Adjusted p': term(
      'Step-down adjusted p-value',
      'The test’s p-value after allowing for the other tests of the verdict. The smallest of them is the verdict’s own.',
    ),
    'Book p': term(
      'Benjamini-Yekutieli adjusted p-value',
      'The verdict’s p-value after allowing for the number of desks tested. Among desks rejected on it, the expected share of sound models is at most the significance level.',
    ),
    Holm: term(
      'Holm adjustment',
      'The χ² p-value raised to allow for every test in the run. It is never larger than Bonferroni’s.',
    ),
    Bonferroni: term(
      'Bonferroni adjustment',
      'The χ² p-value times the number of defined tests. It inherits the χ² p-value’s tendency to reject too often.',
    ),
    Power: term(
      'Power and size',
      'Power is the chance that a test rejects a faulty model. Size is the chance that it rejects a correct one.',
    ),
  },
  'Spectral tests': {
    BIN: term(
      'Binomial score test',
      'Counts the days at or beyond the VaR level. It is the usual exceedance test, and is blind to how far beyond they were.',
    ),
    ZU3: term(
      'Three-level uniform test',
      'Adds up exceedances at the window’s two ends and at the VaR level, with equal weights. It finds risk that is too high or too low across those levels.',
    ),
    ZU5: term(
      'Five-level uniform test',
      'ZU3 with two more levels, midway between its three. It behaves much as ZU3 does.',
    ),
    PE3: term(
      'Three-level Pearson test',
      'Compares the counts in the four bins that three levels make with what is expected. It also finds a tail of the wrong shape.',
    ),
    PE5: term('Five-level Pearson test', 'PE3 with five levels and six bins. Its thinner bins cost it some power.'),
    ZU: term(
      'Uniform kernel test',
      'Weights every level in the window equally. It finds risk that is understated or overstated on average there.',
    ),
    ZA: term('Arcsine kernel test', 'Weights the two ends of the window most. It otherwise behaves like ZU.'),
    ZE: term('Epanechnikov kernel test', 'Weights the middle of the window most. It otherwise behaves like ZU.'),
    'ZL+': term(
      'Rising linear kernel test',
      'Weights levels more the further into the tail they are. It suits a concern with the most extreme losses.',
    ),
    'ZL-': term(
      'Falling linear kernel test',
      'Weights the start of the window most. It suits a concern with moderately large losses.',
    ),
    ZLL: term(
      'Two linear kernels',
      'Tests the falling and the rising linear kernel together. It finds a tail that is too high at one end of the window and too low at the other.',
    ),
    PNS: term(
      'Probitnormal score test',
      'Asks whether the tail in the window is shifted or stretched, with one kernel for each. It is the paper’s most powerful Z-test against fat tails.',
    ),
    DEPTH: term(
      'Depth of the largest losses',
      'Scores each day beyond 99% by how far beyond it went, without limit. It finds rare, very large losses, which the paper’s windows cannot tell from ordinary exceptions.',
    ),
    REACT: term(
      'Reaction to volatility',
      'Asks whether large losses follow a run of volatile days, with recent days weighing most. It finds a model that reacts too slowly, and it alone decides whether the default verdict claims clustering.',
    ),
    'Z(a,b)': term(
      'Unbounded beta kernels',
      'The tests of Gordy and McNeil’s 2024 follow-up, named by the parameters of each beta kernel. With b = 0 the most extreme losses count without limit, and a folded test counts extreme profits too.',
    ),
    LR1: term(
      'Binomial likelihood-ratio test',
      'Kupiec’s test, on PIT values at the VaR level. It has less power than BIN against fat tails.',
    ),
    LR3: term(
      'Three-level likelihood-ratio test',
      'The likelihood-ratio counterpart of PE3. Its χ² p-value rejects correct models somewhat too often.',
    ),
    LRB: term(
      'Berkowitz likelihood-ratio test',
      'Fits a normal distribution to the probits of the PIT values, censored to the window. It is undefined when too few values fall inside.',
    ),
  },
  Conditioning: {
    none: term('Unconditional', 'The test looks at all days together. Their order does not matter to it.'),
    DQ: term(
      'Dynamic quantile',
      'Conditions on whether each of the last days was an exceedance, as Engle and Manganelli do. It is undefined in a sample without one.',
    ),
    'V.BIN': term(
      'Two-tailed exceedance',
      'Conditions on whether each of the last days was extreme, as a loss or as a profit. It is undefined in a sample without such a day.',
    ),
    'V.4': term(
      'Fourth power of |2P − 1|',
      'Conditions on how extreme the last days were, with most weight on the very extreme. It is the most dependable sign of neglected volatility.',
    ),
    move: term(
      'Size of P&L beside VaR',
      'What REACT takes from earlier days where there is no PIT: the square of P&L over VaR, up to 1. Its simulated p-value holds these fixed, and so is approximate.',
    ),
    'V.1/2': term(
      'Square root of |2P − 1|',
      'Conditions on how extreme the last days were, with little extra weight on the very extreme. It reacts to calm and restless stretches more than to spikes.',
    ),
  },
  ...MEASURE_GLOSSARY,
};

export const TERMS = new Map(Object.values(GLOSSARY).flatMap((terms) => Object.entries(terms)));

export function helpOn(name: string): string | undefined {
  const found = TERMS.get(name.startsWith('Z(') ? 'Z(a,b)' : name);
  return found && `${found.title}. ${found.text}`;
}
