const megabyte = 2 ** 20;

/** The limits that are not settings. docs/sandbox.md lists them. */
export const limits = {
  sessions: 20_000,
  subscriptionsPerClient: 10_000,
  topicAliases: 1000,
  /** Sent to one client and not yet acknowledged, unless it asks for fewer. */
  inFlight: 1000,
  queueBytes: 64 * megabyte,
  allQueuesBytes: 512 * megabyte,
  /** What a queue may still hold when other clients have used up the room for all. */
  reservedQueueBytes: megabyte / 16,
  retainedMessages: 100_000,
  retainedBytes: 256 * megabyte,
  /**
   * A client's socket is not read while this much of its input waits for the policies. It is one read's worth: a
   * larger batch outlives the young heap and the processor's cache, and is slower.
   */
  backlogBytes: megabyte / 16,
  connectSeconds: 10,
} as const;
