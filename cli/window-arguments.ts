import { statSync } from 'node:fs';

/** Those of Chromium's switches that people need to get a window: for their display, keyring, proxy or tools. */
const chromiumSwitch =
  /^--(disable-gpu[\w-]*|no-sandbox|ozone-platform(-hint)?|(enable|disable)-features|enable-logging|force-device-scale-factor|force-renderer-accessibility|gtk-version|lang|password-store|proxy-(server|pac-url|bypass-list)|no-proxy-server|remote-debugging-port|user-data-dir)(=|$)/;

function namesFolder(argument: string): boolean {
  if (argument.startsWith('-')) return false;
  try {
    return /[\\/]/.test(argument) || statSync(argument).isDirectory();
  } catch {
    return false;
  }
}

interface Circumstances {
  commands: readonly string[];
  /** Whether `sluice` alone opens the window. Otherwise it prints the help. */
  opensByDefault: boolean;
}

/** Spells out `sluice`, `sluice DIR` and `sluice --workspace DIR` as `open`, and sets Chromium's switches apart. */
export function readWindowArguments(
  given: string[],
  { commands, opensByDefault }: Circumstances,
): { args: string[]; switches: string[] } {
  const switches = given.filter((argument) => chromiumSwitch.test(argument));
  const rest = given.filter((argument) => !switches.includes(argument));
  const [first] = rest;
  if (first === 'open') return { args: rest, switches };
  const opens =
    first === undefined
      ? opensByDefault
      : !commands.includes(first) &&
        (namesFolder(first) ||
          (rest.length === 1 && first.startsWith('--workspace=')) ||
          (rest.length === 2 && ['-w', '--workspace'].includes(first)));
  return opens ? { args: ['open', ...rest], switches } : { args: given, switches: [] };
}
