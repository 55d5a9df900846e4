import type { Format } from '../../format';
import { json } from '../json/format';

export const messagepack: Format = { ...json, title: 'MessagePack', payload: 'binary' };
