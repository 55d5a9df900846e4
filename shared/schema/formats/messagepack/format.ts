import { binaryJson } from '../json/format';

export const messagepack = binaryJson('MessagePack');
