/** Tracing files as people keep them: with comments, and elements that Sluice does not know. */

export const rulesXml = `<?xml version="1.0" encoding="UTF-8"?>
<tracing>
  <!-- Agreed with operations, für alle Werke. -->
  <sampling>
    <publish-sampling>
      <enabled>true</enabled>
      <include>
        <topic-filters>
          <topic-filter>plant/#</topic-filter>
        </topic-filters>
        <client-id-patterns>
          <client-id-pattern>probe-\\d+</client-id-pattern>
        </client-id-patterns>
      </include>
      <exclude>
        <topic-filters>
          <topic-filter>plant/+/debug</topic-filter>
        </topic-filters>
      </exclude>
    </publish-sampling>
  </sampling>
</tracing>
`;

export const extensionXml = (inner = '') => `<hivemq-distributed-tracing-extension>
  <service-name>Plant</service-name>
  ${inner}
  <exporters>
    <zipkin-exporter><id>z</id><endpoint>http://zipkin.invalid:9411/api/v2/spans</endpoint></zipkin-exporter>
  </exporters>
</hivemq-distributed-tracing-extension>
`;

export const kafkaXml = (password = 'hunter2') => `<?xml version="1.0" encoding="UTF-8"?>
<kafka-configuration>
\t<!-- Süd -->
\t<kafka-clusters><kafka-cluster><id>c</id><password>${password}</password></kafka-cluster></kafka-clusters>
\t<mqtt-to-kafka-mappings>
\t\t<mqtt-to-kafka-mapping>
\t\t\t<id>out</id>
\t\t\t<kafka-topic   note='a &amp; b' >readings</kafka-topic>
\t\t</mqtt-to-kafka-mapping>
\t</mqtt-to-kafka-mappings>
\t<kafka-to-mqtt-transformers>
\t\t<kafka-to-mqtt-transformer>
\t\t\t<id>in</id>
\t\t\t<tracing>
\t\t\t\t<sampling><enabled>true</enabled></sampling>
\t\t\t\t<outbound-context-propagation><enabled>true</enabled></outbound-context-propagation>
\t\t\t</tracing>
\t\t</kafka-to-mqtt-transformer>
\t</kafka-to-mqtt-transformers>
</kafka-configuration>
`;

/** A tracing.xml that samples every message, and gives the context to all but the clients named `device-…`. */
export const tracingAll = `<tracing>
  <sampling><publish-sampling><enabled>true</enabled></publish-sampling></sampling>
  <context-propagation><outbound-context-propagation>
    <enabled>true</enabled>
    <exclude><client-id-patterns><client-id-pattern>device-.*</client-id-pattern></client-id-patterns></exclude>
  </outbound-context-propagation></context-propagation>
</tracing>
`;

/** A config.xml with these exporters and batch settings. */
export function exportingTo(
  exporters: { protocol: string; endpoint: string }[],
  batch: Record<string, number> = { 'schedule-delay': 10 },
) {
  const element = (name: string, content: unknown) => `<${name}>${content}</${name}>`;
  const listed = exporters.map(({ protocol, endpoint }, index) => {
    const common = element('id', `exporter-${index}`) + element('endpoint', endpoint);
    return protocol === 'zipkin'
      ? element('zipkin-exporter', common)
      : element('otlp-exporter', common + element('protocol', protocol));
  });
  const settings = Object.entries(batch).map(([name, value]) => element(name, value));
  return element(
    'hivemq-distributed-tracing-extension',
    element('service-name', 'Plant') +
      element('batch-span-processor', settings.join('')) +
      element('exporters', listed.join('')),
  );
}
