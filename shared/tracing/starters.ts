/** What a new tracing file holds before its first edit. */

const declaration = '<?xml version="1.0" encoding="UTF-8"?>';

export const tracingStarters = {
  extension: `${declaration}
<hivemq-distributed-tracing-extension>
    <service-name>HiveMQ Broker</service-name>
    <propagators>
        <propagator>tracecontext</propagator>
    </propagators>
</hivemq-distributed-tracing-extension>
`,
  broker: `${declaration}
<tracing>
    <context-propagation>
        <outbound-context-propagation>
            <enabled>true</enabled>
        </outbound-context-propagation>
    </context-propagation>
    <sampling>
        <publish-sampling>
            <enabled>true</enabled>
        </publish-sampling>
    </sampling>
</tracing>
`,
};
