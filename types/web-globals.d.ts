// The few globals that Node and browsers both have, for the check of shared/ that loads neither's types.
declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>;
}
declare class TextDecoder {
  constructor(label?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  decode(bytes: Uint8Array): string;
}
declare function atob(base64: string): string;
declare function btoa(binary: string): string;
declare function structuredClone<T>(value: T): T;
declare class URL {
  static canParse(url: string): boolean;
  constructor(url: string);
  protocol: string;
  username: string;
  password: string;
  host: string;
  hostname: string;
  port: string;
  pathname: string;
  href: string;
}
declare const crypto: { getRandomValues<T extends Uint8Array>(array: T): T };
