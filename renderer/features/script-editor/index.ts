export { scriptFeature } from './feature';
