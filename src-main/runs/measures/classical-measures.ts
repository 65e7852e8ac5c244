export { CLASSICAL_SAMPLES } from './evaluate.ts';
