export { explorerFeature } from './feature';
export { deleteDraft, renameDraft } from './actions';
