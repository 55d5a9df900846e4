import { BlockList, isIP } from 'node:net';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

function isInRange(host: string, range: string): boolean {
  const [network = '', bits] = range.split('/');
  if (isIP(network) !== isIP(host)) return false;
  const widest = isIP(host) === 6 ? 128 : 32;
  if (bits !== undefined && !(/^\d+$/.test(bits) && Number(bits) <= widest)) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(bits ?? widest), familyOf(network));
  return list.check(host, familyOf(host));
}

/**
 * Whether a NO_PROXY list names this host. There is no standard, so it takes what curl and Go take: `*`, a domain with
 * its subdomains, an IP address or CIDR range, each with an optional port. The libraries for this match no ranges.
 */
export function matchesNoProxy(list: string, { host, port }: { host: string; port: number }): boolean {
  const name = host.toLowerCase().replace(/\.$/, '');
  return list
    .toLowerCase()
    .split(/[\s,;]+/)
    .some((entry) => {
      const [, pattern = entry, onlyPort] =
        /^\[(.+)\](?::(\d+))?$/.exec(entry) ?? /^([^:]+):(\d+)$/.exec(entry) ?? [];
      if (onlyPort !== undefined && Number(onlyPort) !== port) return false;
      if (pattern === '*') return true;
      if (isIP(name)) return isInRange(name, pattern);
      const domain = pattern.replace(/^\*?\.|\.$/g, '');
      return domain !== '' && (name === domain || name.endsWith(`.${domain}`));
    });
}
