export { designerFeature } from './feature';
export { ProblemNotes } from './inspector/field';
