/** What became of a message on its way to one client. */
export type DeliveryOutcome = 'sent' | 'queueFull' | 'expired' | 'tooLarge' | 'offline';
