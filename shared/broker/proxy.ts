/** In a connection's `proxy`: go straight to the broker, whatever the environment and the system say. */
export const noProxy = 'none';

export const proxySchemes = ['http:', 'https:', 'socks5:', 'socks5h:'];

/** As for curl, a proxy with no scheme speaks HTTP. Undefined if it is no address at all. */
export function parseProxy(text: string): URL | undefined {
  const spelled = text.includes('://') ? text.trim() : `http://${text.trim()}`;
  const url = URL.canParse(spelled) ? new URL(spelled) : undefined;
  return url?.hostname ? url : undefined;
}

/** The user name or password of an address. */
export function decodeUserInfo(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A % that was meant as itself.
    return text;
  }
}
