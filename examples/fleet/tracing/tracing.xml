<?xml version="1.0" encoding="UTF-8"?>
<tracing>
    <context-propagation>
        <outbound-context-propagation>
            <enabled>true</enabled>
            <exclude>
                <!-- The vehicles pay for each byte, and do nothing with a trace. -->
                <client-id-patterns>
                    <client-id-pattern>truck-.*</client-id-pattern>
                </client-id-patterns>
            </exclude>
        </outbound-context-propagation>
    </context-propagation>
    <sampling>
        <publish-sampling>
            <enabled>true</enabled>
            <include>
                <topic-filters>
                    <topic-filter>vehicles/+/cargo</topic-filter>
                </topic-filters>
            </include>
        </publish-sampling>
    </sampling>
</tracing>
