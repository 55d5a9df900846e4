import { create } from 'zustand';
import type { RetainedList } from '../../../../shared/api/messages';
import { messageOf } from '../../../../shared/failure';
import { api } from '../../../host/link';

export interface Listing {
  broker: string;
  filter: string;
  list?: RetainedList;
  failure?: string;
}

interface Retained {
  /** As typed. */
  filter: string;
  /** The last that was asked for. It has neither list nor failure while it is on its way. */
  listing?: Listing;
  selected?: string;
}

export const useRetained = create<Retained>(() => ({ filter: '#' }));

export async function listRetained(
  broker: string,
  filter = useRetained.getState().filter || '#',
): Promise<void> {
  const asked = { broker, filter };
  useRetained.setState({ listing: asked, selected: undefined });
  const answer = await api.messages.listRetained(asked).then(
    (list) => ({ list }),
    (error: unknown) => ({ failure: messageOf(error) }),
  );
  if (useRetained.getState().listing === asked) useRetained.setState({ listing: { ...asked, ...answer } });
}
