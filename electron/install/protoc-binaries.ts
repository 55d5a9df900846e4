const binaries: Record<string, string> = {
  'linux-x64': 'protoc-linux-x86_64',
  'linux-arm64': 'protoc-linux-aarch_64',
  'darwin-x64': 'protoc-osx-x86_64',
  'darwin-arm64': 'protoc-osx-aarch_64',
  'win32-x64': 'protoc-win64.exe',
  // Windows on ARM runs x64 programs.
  'win32-arm64': 'protoc-win64.exe',
};

export const protocBinaryFor = (platform: string, arch: string): string | undefined =>
  binaries[`${platform}-${arch}`];
