import { TypeScriptWorker } from 'monaco-editor/languages/features/typescript/ts.worker';

/**
 * Monaco's worker for JavaScript, with one change. TypeScript types the parameters of a function that is
 * assigned to a typed variable, but not those of a declared one. So it is shown `transform=function` for
 * `function transform`, which has the same length, and a script needs no annotations.
 */

const { prototype } = TypeScriptWorker;
const textOf = prototype._getScriptText;

prototype._getScriptText = function (name) {
  const text = textOf.call(this, name);
  return name.endsWith('.js') ? text?.replace(/^function (transform|init)(?=\s*\()/gm, '$1=function') : text;
};
