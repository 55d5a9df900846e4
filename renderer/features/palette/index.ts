export { paletteFeature } from './feature';
