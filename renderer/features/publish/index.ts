export { publishFeature } from './feature';
export { usePublish } from './store';
