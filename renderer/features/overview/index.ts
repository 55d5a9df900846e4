export { overviewFeature, switchPolicy } from './feature';
