import { holdsBodies, recognise } from '../../../shared/exchange/recognise';
import { asObject } from '../../../shared/json/value';
import { decodeText } from '../../files/decode';
import type { Importer } from './importer';

/** Policies, tests, REST bodies and MAPS configs, alone or in lists. */
export const bodies: Importer = {
  recognises: ({ value = null }) => holdsBodies(value),
  read: ({ text, value = null, from, id }) => ({
    items: recognise({ text, value, from, fallbackId: id, decode: decodeText }) ?? [],
    notes: asObject(asObject(value)._links).next
      ? ['it is one page of a longer list; "sluice pull" gets all of it']
      : [],
  }),
};
