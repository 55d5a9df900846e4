export { testsFeature } from './feature';
