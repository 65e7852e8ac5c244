export { setBatch } from './batch';
export * from './draw';
export * from './exceedances';
export * from './kernels';
export * from './regression';
export * from './rejections';
export * from './series';
