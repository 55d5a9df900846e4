/** What a broker gives a script, as TypeScript. Completion and hover show it. */
export const scriptTypes = `
interface UserProperty { name: string; value: string }

interface Publish<Content = any> {
  /** The topic that the message is delivered on. */
  topic: string;
  /** The payload as the Deserialize step before the script read it. */
  payload: Content;
  qos: 0 | 1 | 2;
  retain: boolean;
  /** MQTT 5 user properties. A name may repeat. */
  userProperties: UserProperty[];
}

interface Branch {
  /** Sends one more message. The step's pipeline for this branch serializes it. */
  addPublish(publish: Pick<Publish, 'topic' | 'payload'> & Partial<Publish>): Branch;
}

interface ClientConnectionState {
  /** The value for this connection: the last one set, or else the default. */
  get(): any;
  set(value: any): void;
  /** The same as a property, as Edge's editor has it. */
  value: any;
}

interface Context {
  /** The arguments of the step that calls the script, by name. */
  readonly arguments: Record<string, any>;
  /** The policy that calls the script. */
  readonly policyId: string;
  /** The client that published the message. */
  readonly clientId: string;
  /** By id: branches["alerts"].addPublish({ topic, payload }). */
  readonly branches: Record<string, Branch>;
  /** By id: values that last as long as the client's connection. Declare each in init. */
  readonly clientConnectionStates: Record<string, ClientConnectionState>;
}

interface InitContext {
  /** Declares a branch, for context.branches. */
  addBranch(id: string): Branch;
  /** Declares a value for context.clientConnectionStates. */
  addClientConnectionState(id: string, defaultValue: any): ClientConnectionState;
}

/** Runs for each message. Return it, changed or not. */
declare let transform: (publish: Publish<Payload>, context: Context) => Partial<Publish> | null;
/** Runs once, when the script is loaded. */
declare let init: (initContext: InitContext) => void;
/** Sluice shows these lines in the trace. A broker may not. */
declare const console: Record<'log' | 'info' | 'warn' | 'error' | 'debug' | 'trace', (...values: any[]) => void>;
`;
