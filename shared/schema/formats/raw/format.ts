import { definedByOptions, type Format } from '../../format';

export const raw: Format = { title: 'Raw', payload: 'plaintext', ...definedByOptions([]) };
