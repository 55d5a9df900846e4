import { definedByOptions, type Format } from '../../format';

export const raw: Format = { title: 'Raw', brokers: ['maps'], payload: 'plaintext', ...definedByOptions([]) };
