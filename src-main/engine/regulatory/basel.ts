export { REGULATORY_DAYS, zoneStarts, type Zone } from './traffic-light.ts';
