import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

const derive = promisify<string | Uint8Array, string, number, Buffer>(scrypt);
const keyBytes = 32;

/** `salt:key`, by scrypt. People reuse passwords, so not even the sandbox's are stored as they are. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64');
  return `${salt}:${(await derive(password, salt, keyBytes)).toString('base64')}`;
}

export async function isPassword(password: Uint8Array, hash: string): Promise<boolean> {
  const [salt = '', key = ''] = hash.split(':');
  const wanted = Buffer.from(key, 'base64');
  return wanted.length === keyBytes && timingSafeEqual(await derive(password, salt, keyBytes), wanted);
}
