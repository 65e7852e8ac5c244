// Sequential Monte Carlo p-values, after Besag and Clifford. docs/methods.md shows why they stay valid.
import { countReachingAmong, simulatedPValue, type SimulatedPValue } from './null-distribution.ts';

export interface Sampling {
  /** How many null samples to draw, or with `stopEarly` the most. */
  samples: number;
  stopEarly: boolean;
  significance: number;
}

/** A look at the p-value from the first `samples` null samples. Sampling ends there if it exceeds `stopAbove`. */
export interface Look {
  samples: number;
  stopAbove: number;
}

const EARLY_LOOKS = [1023, 4095, 16383];
/** So far above the significance level, more samples would change the decision less than once in 10,000 times. */
const STANDARD_ERRORS = 4;
/** Under a stricter level too, p-values up to this one are worth their precision. */
const USUAL_LEVEL = 0.05;

/** Validity needs `stopAbove` to fall from look to look. */
export function looksOf({ samples, stopEarly, significance }: Sampling): Look[] {
  const level = Math.max(significance, USUAL_LEVEL);
  const early = EARLY_LOOKS.filter((look) => stopEarly && look < samples).map((look) => ({
    samples: look,
    stopAbove: level + STANDARD_ERRORS * (Math.sqrt((level * (1 - level)) / look) + 1 / look),
  }));
  return [...early, { samples, stopAbove: 0 }];
}

/** So many null samples lie beyond a p-value at the significance level, which places it to within a tenth. */
const SAMPLES_BEYOND_LEVEL = 100;

/** For p-values that decide no verdict, and so need less resolution. By default they get one sample in 32, or 2,047. */
export function lesserSampling(
  sampling: Sampling,
  usual = Math.max(2047, Math.floor(sampling.samples / 32)),
): Sampling {
  const enough = Math.max(usual, Math.ceil(SAMPLES_BEYOND_LEVEL / sampling.significance) - 1);
  return { ...sampling, samples: Math.min(sampling.samples, enough) };
}

/** One statistic's null scores, drawn in order and only as far as some p-value has needed them. */
export class NullScores {
  private scores = new Float64Array(0);
  private readonly draw: (sample: number) => number;

  constructor(draw: (sample: number) => number) {
    this.draw = draw;
  }

  pValue(observed: number, sampling: Sampling): SimulatedPValue {
    const at = ({ samples }: Look): SimulatedPValue =>
      simulatedPValue(countReachingAmong(this.first(samples), observed), samples);
    const looks = looksOf(sampling);
    return at(looks.find((look) => at(look).value > look.stopAbove) as Look);
  }

  private first(samples: number): Float64Array {
    const drawn = this.scores;
    if (drawn.length < samples) {
      this.scores = new Float64Array(samples);
      this.scores.set(drawn);
      for (let sample = drawn.length; sample < samples; sample++) this.scores[sample] = this.draw(sample);
    }
    return this.scores.subarray(0, samples);
  }
}
