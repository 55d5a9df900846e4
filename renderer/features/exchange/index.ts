export { exchangeFeature } from './feature';
export { importPicked } from './start-import';
