export { tracingFeature } from './feature';
