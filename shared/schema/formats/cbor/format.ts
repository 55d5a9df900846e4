import type { Format } from '../../format';
import { json } from '../json/format';

export const cbor: Format = { ...json, title: 'CBOR', payload: 'binary' };
