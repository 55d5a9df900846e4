export { schemaFeature } from './feature';
export { changeSetting } from './source/actions';
export { SourceFile } from './source/source-file';
export { SourceFrame } from './source/source-frame';
