/** What a topic level's name says about it, before any other topic is looked at. */

/** Words that name a kind of message, and so are not taken for a site's or a device's name. */
const kindWords = new Set(
  `ack action alarm alert announce attribute attrs availability battery birth bridge brightness cmd cmnd command
  config configuration connected connection control count counter current data death desired diag diagnostic
  distance down downlink energy error event factsheet fault flow frequency get gps health heartbeat hum humidity
  illuminance info instantaction join level light location log lux lwt measurement message meta metadata metric
  mode moisture motion noise notification occupancy oee online order ota ping pong pos position power presence
  pressure production property quality rain reading reply report reported req request res resp response result rpm
  rssi rx sensor set setpoint setting signal speed stat state statistic status tele telemetry temp temperature torque
  tx up update uplink uptime value version vibration visualization voltage warning weight wind
  co no so o pm voc tvoc nbirth ndeath ndata ncmd dbirth ddeath ddata dcmd`.split(/\s+/),
);

/** `alarms`, `co2` and `pm2_5` are such words too. */
export function isKindName(name: string): boolean {
  const word = name.toLowerCase().replace(/^\$|(?<=^(co|no|so|o|pm))[\d._]+$/g, '');
  return kindWords.has(word) || kindWords.has(word.replace(/ies$/, 'y').replace(/(?<=...)s$/, ''));
}

const version = /^(v\d{1,2}(\.\d+)*|sp[ab]v\d\.\d|\d\.\d(\.\d)?)$/i;

/** A number in a name nearly always counts something: `line-3`, a serial number, a UUID. */
export const hasSerial = (name: string): boolean =>
  /\d/.test(name) && !version.test(name) && !(name.length < 7 && isKindName(name));

/** Whether it is an identifier even with no sibling to compare it with. `zigbee2mqtt` is not. */
export const isSurelySerial = (name: string): boolean => /\d$|\d.*\d.*\d/.test(name);

/** Fields that any reading may have, and that so say nothing of what is measured. */
export const isGenericField = (key: string): boolean =>
  /^(v|val|value|t|ts|time|timestamp\w*|unit|units|uom|q|quality|status|state|(device|sensor|machine)?_?id|seq|name|type|data)$/i.test(
    key,
  );
