import type { ReactNode } from 'react';
import { schemasFor } from '../../../shared/engine/schemas-for';
import { parseJson } from '../../../shared/json/parse';
import type { Offender } from '../../../shared/replay/offenders';
import { policySetOf } from '../../../shared/workspace/policy-set';
import { Boundary } from '../../ui/boundary';
import { Empty } from '../../ui/empty';
import { SmallButton } from '../../ui/small-button';
import { useFilledWorkspace } from '../../workspace/store';
import { OffenderList } from '../replay';
import classes from './discover.module.css';
import { callNormal } from './review';

/** No schema could take what is not JSON for normal. */
const isJson = ({ example }: Offender): boolean => !parseJson(example.payload ?? '').fault;

/** Until a topic has drafts, an offender can be called normal. From then on, its example can be run through them. */
export function FoundOffenders({ offenders }: { offenders: readonly Offender[] }): ReactNode {
  const set = policySetOf(useFilledWorkspace());
  const hasDrafts = ({ topic }: Offender): boolean => schemasFor(set, topic).length > 0;
  if (offenders.length === 0)
    return (
      <Empty title="No device departs from its peers">
        It takes two devices to outvote one, and a fault shows only if it happened in these messages.
      </Empty>
    );
  return (
    <div className={classes.fill}>
      <Boundary>
        <OffenderList
          offenders={offenders}
          canRun={hasDrafts}
          moreActions={(offender) =>
            !hasDrafts(offender) &&
            isJson(offender) && <SmallButton run={() => callNormal(offender)}>This is normal</SmallButton>
          }
        />
      </Boundary>
    </div>
  );
}
