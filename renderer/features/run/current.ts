import { create } from 'zustand';
import type { Trace } from '../../../shared/engine/trace';

/** The trace that the Run panel shows, for the views that follow it: the canvas, and message previews. `traces` has every event's. */
export const useCurrentTrace = create<{ trace?: Trace; traces?: Trace[] }>(() => ({}));

/** One switch for all binary payloads, so that it outlasts each new run and two sides can be compared. */
export const usePayloadView = create(() => ({ showsBytes: false }));
