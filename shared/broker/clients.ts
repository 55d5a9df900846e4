/** HiveMQ Enterprise's REST API for MQTT clients. The client and the sandbox both read this. */

export const clientsPath = '/api/v1/mqtt/clients';
export const clientPageSizes = { least: 50, usual: 500, most: 2500 };

/** By their numbers in MQTT. */
export const qosNames = ['AT_MOST_ONCE', 'AT_LEAST_ONCE', 'EXACTLY_ONCE'] as const;
export const retainHandlingNames = ['SEND', 'SEND_IF_NEW_SUBSCRIPTION', 'DO_NOT_SEND'] as const;
