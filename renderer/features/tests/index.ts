export { testsFeature } from './feature';
export { useTests } from './store';
