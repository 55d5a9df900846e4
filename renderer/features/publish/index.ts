export { publishFeature } from './feature';
export { reviewOnly } from './open-review';
export { usePublish } from './store';
