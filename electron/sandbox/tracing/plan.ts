import { checkTracingFile } from '../../../shared/check/tracing';
import { messageOf } from '../../../shared/failure';
import { readBrokerSettings, type BrokerSettings } from '../../../shared/tracing/broker';
import { readExtensionSettings, type ExtensionSettings } from '../../../shared/tracing/extension';
import { fileNameOf, readTracingFile, tracingFiles, type TracingFile } from '../../../shared/tracing/files';

const roles = ['extension', 'broker'] as const;
type Role = (typeof roles)[number];

/** What the worker traces by. */
export interface TracingPlan {
  extension: ExtensionSettings;
  broker: BrokerSettings;
  /** Whatever the rules say. */
  tracesAll: boolean;
  /** The endpoints on other machines that spans may go to. Without the list, all. */
  allowed?: string[];
}

/** Gives a file's text, or undefined if there is none. May throw a Failure. */
type ReadFile = (name: string) => string | undefined;

interface Followed {
  text?: string;
  valid?: TracingFile;
  fault?: string;
}

function judge(role: Role, text: string | undefined, before: Followed): Followed {
  if (text === undefined) return {};
  const file = readTracingFile(text);
  const error = checkTracingFile(file).find(({ severity }) => severity === 'error');
  const name = fileNameOf(role);
  if (error) return { ...before, text, fault: `${name}, line ${error.line ?? 1}: ${error.message}` };
  if (file.role === role) return { text, valid: file };
  return { ...before, text, fault: `${name} must have the root element <${tracingFiles[role].root}>.` };
}

/** The two files, each as it was when it was last valid. */
export class TracingFiles {
  private readonly files: Record<Role, Followed> = { extension: {}, broker: {} };

  constructor(private readonly read: ReadFile) {}

  get faults(): string[] {
    return roles.flatMap((role) => this.files[role].fault ?? []);
  }

  get hasAny(): boolean {
    return roles.some((role) => this.files[role].valid);
  }

  get settings(): Pick<TracingPlan, Role> {
    const { extension, broker } = this.files;
    return {
      extension: readExtensionSettings(extension.valid?.root),
      broker: readBrokerSettings(broker.valid),
    };
  }

  /** Returns whether anything has changed. */
  refresh(): boolean {
    let hasChanged = false;
    for (const role of roles) {
      const before = this.files[role];
      try {
        const text = this.read(fileNameOf(role));
        if (text !== before.text || (text === undefined && before.fault))
          this.files[role] = judge(role, text, before);
      } catch (error) {
        if (before.fault !== messageOf(error))
          this.files[role] = { valid: before.valid, fault: messageOf(error) };
      }
      hasChanged ||= this.files[role] !== before;
    }
    return hasChanged;
  }
}
