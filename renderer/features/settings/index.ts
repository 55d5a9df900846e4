export { settingsFeature } from './feature';
