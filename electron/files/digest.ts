import { hash } from 'node:crypto';

/** Over 128 bits, so that equal digests can stand for equal content. */
export const digestOf = (content: string | Buffer): string => hash('sha256', content, 'base64').slice(0, 22);
