/** What became of a message on its way to one client. */
export type Fate = 'sent' | 'queueFull' | 'expired' | 'tooLarge' | 'offline';
