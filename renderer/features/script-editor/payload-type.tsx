import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { writeReference } from '../../../shared/engine/schemas-for';
import { messageOf } from '../../../shared/failure';
import { scriptInputsOf, type ScriptInput } from '../../../shared/policy/script-inputs';
import { payloadDeclarations } from '../../../shared/schema/fields/declarations';
import { pickVersion, type Source } from '../../../shared/schema/source';
import { policySetOf } from '../../../shared/workspace/policy-set';
import { draftsOf, findDraft } from '../../../shared/workspace/workspace';
import { openDraft } from '../../frame/layout';
import { identityOf } from '../../host/identity';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { flush } from '../../workspace/autosave';
import { filledWorkspace, useFilledWorkspace } from '../../workspace/store';
import { runPolicy } from '../run';

interface PayloadType {
  /** With the reason, where one gives no type. */
  inputs: (ScriptInput & { fault?: string })[];
  declarations?: string;
}

/** The type of `publish.payload`, from the schemas that the policies deserialize with before they run this script. */
export function usePayloadType(scriptId: string): PayloadType {
  const workspace = useFilledWorkspace();
  const { policies, schemas } = policySetOf(workspace);
  const inputs = scriptInputsOf(policies, scriptId);
  const sources = inputs.map(
    ({ schema }) => schema && pickVersion(schemas.get(schema.id), schema.version)?.source,
  );
  const { data } = useLatestQuery({
    // Any schema may be one that these refer to.
    queryKey: [
      'schemas',
      'payloadSchema',
      sources.map(identityOf),
      draftsOf(workspace, 'schema').map(identityOf),
    ],
    async queryFn() {
      await flush();
      const faults = new Map<Source | undefined, string>();
      const describe = (source: Source): Promise<string | []> =>
        api.schemas
          .payloadSchema({ source })
          .catch((error: unknown) => (faults.set(source, messageOf(error)), []));
      const texts = await Promise.all(
        [...new Set(sources)].filter((each) => each !== undefined).map(describe),
      );
      return { faults, declarations: payloadDeclarations(texts.flat()) };
    },
  });
  const faultAt = (index: number): string | undefined =>
    sources[index] ? data?.faults.get(sources[index]) : 'There is no such schema.';
  return {
    inputs: inputs.map((input, index) => ({ ...input, fault: faultAt(index) })),
    declarations: data?.declarations,
  };
}

function DraftLink({
  kind,
  id,
  children,
}: {
  kind: 'policy' | 'schema';
  id: string;
  children?: string;
}): ReactNode {
  const key = findDraft(filledWorkspace(), kind, id)?.key;
  if (!key) return children ?? id;
  return (
    <Anchor component="button" fz="inherit" underline="always" onClick={() => openDraft(key)}>
      {children ?? id}
    </Anchor>
  );
}

export function PayloadOrigin({ inputs }: Pick<PayloadType, 'inputs'>): ReactNode {
  return (
    <section aria-label="Type of the payload" style={{ overflowWrap: 'anywhere' }}>
      <div className="mono">publish.payload</div>
      {inputs.length === 0 && (
        <Text size="xs" c="dimmed">
          It has no type yet. Add this script to a policy, after a Deserialize step, and that step’s schema
          gives it one.
        </Text>
      )}
      {inputs.map(({ policyId, schema, after, fault }, index) => (
        <Text key={index} size="xs" c="dimmed">
          {schema ? (
            <>
              {fault ? 'No type from' : index === 0 ? 'Typed from' : 'Or from'}{' '}
              <DraftLink kind="schema" id={schema.id}>
                {writeReference(schema)}
              </DraftLink>
              , which <DraftLink kind="policy" id={policyId} /> deserializes with. {fault}{' '}
              {after && `The script ${after} runs first, and may change it. `}
            </>
          ) : (
            <>
              Add a Deserialize step before the script in <DraftLink kind="policy" id={policyId} />, to give
              it a type.{' '}
            </>
          )}
          <Anchor
            component="button"
            fz="inherit"
            underline="always"
            aria-label={`Run ${policyId}`}
            onClick={() => runPolicy(policyId)}
          >
            Run
          </Anchor>
        </Text>
      ))}
    </section>
  );
}
