import { binaryJson } from '../json/format';

export const cbor = binaryJson('CBOR', { ignoresDraft: true });
