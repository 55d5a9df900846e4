export { ConnectButtons } from './connect-buttons';
export { addConnection } from './connection-dialog';
export { brokersFeature } from './feature';
export { LinkDot, OfflineBanner, UnverifiedTag } from './link-state';
export { chosenConnection, isOnline, useBrokers } from './store';
