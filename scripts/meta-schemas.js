// Compiles JSON Schema's meta-schemas while Sluice is built. At run time, each would hold up the first check by 0.1 s.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const name = 'virtual:meta-schemas';

/** The ajv that knows each draft, and the draft's address. */
const drafts = new Map([
  ['4', ['ajv-draft-04', 'http://json-schema.org/draft-04/schema']],
  ['6', ['ajv', 'http://json-schema.org/draft-06/schema']],
  ['7', ['ajv', 'http://json-schema.org/draft-07/schema']],
  ['2019-09', ['ajv/dist/2019.js', 'https://json-schema.org/draft/2019-09/schema']],
  ['2020-12', ['ajv/dist/2020.js', 'https://json-schema.org/draft/2020-12/schema']],
]);

/** @param {string} draft */
function validatorCode(draft) {
  const [library = '', uri = ''] = drafts.get(draft) ?? [];
  const Ajv = require(library);
  const ajv = new Ajv({
    strict: false,
    allErrors: true,
    verbose: true,
    validateFormats: false,
    code: { source: true, esm: true },
  });
  // No meta-schema has such keywords, so tracking for them is only a cost.
  ajv.opts.unevaluated = false;
  if (draft === '6') ajv.addMetaSchema(require('ajv/dist/refs/json-schema-draft-06.json'));
  /** @type {string} */
  const code = require('ajv/dist/standalone')(ajv, ajv.getSchema(uri));
  // ajv writes a require for its deep comparison even into an ES module.
  return `import { isDeepStrictEqual as equal } from 'node:util';\n${code.replaceAll('require("ajv/dist/runtime/equal").default', 'equal')}`;
}

/** @type {import('vite').Plugin} */
export const metaSchemas = {
  name: 'meta-schemas',
  resolveId: { filter: { id: new RegExp(`^${name}`) }, handler: (id) => `\0${id}` },
  load: {
    filter: { id: new RegExp(`^\0${name}`) },
    handler(id) {
      const [, draft] = id.split('/');
      if (draft) return validatorCode(draft);
      const loaders = [...drafts.keys()].map((each) => `'${each}': () => import('${name}/${each}')`);
      return `export default { ${loaders.join(', ')} };`;
    },
  },
};
