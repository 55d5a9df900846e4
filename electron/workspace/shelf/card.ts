import { addressOfSource, candidatesFor } from '../../../shared/schema/json-schema/references';
import type { Draft } from '../../../shared/workspace/draft';
import { outwardReferences } from '../../../shared/workspace/usage';
import { digestOf } from '../../files/digest';

/** What can be known of a draft without reading it. */
export interface Card {
  /** Of its files and their paths. */
  digest: string;
  /** For a schema: what a `$ref` can call it. */
  names?: string[];
  /** For a schema: the names that its `$ref`s may mean. */
  refers?: string[];
}

export function cardOf(draft: Draft): Card {
  let content = '';
  // Neither a path nor a file that was read can hold a null character.
  for (const [path, text] of Object.entries(draft.files)) content += `${path}\0${text}\0`;
  const card: Card = { digest: digestOf(content) };
  if (draft.kind !== 'schema') return card;
  const address = addressOfSource(draft.source);
  card.names = address ? [draft.id, address] : [draft.id];
  const refers = outwardReferences(draft).flatMap((reference) => {
    const { address, ids } = candidatesFor(reference.address, reference.base);
    return [address, ...ids];
  });
  if (refers.length > 0) card.refers = [...new Set(refers)];
  return card;
}
