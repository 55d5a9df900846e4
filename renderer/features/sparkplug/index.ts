export { sparkplugFeature } from './feature';
export { LiveSessions, MessageMetrics, MetricTableView } from './lazy-views';
