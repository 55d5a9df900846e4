import { create } from 'zustand';
import type { Trace } from '../../../shared/engine/trace';

/** The trace that the Run panel shows, for the views that follow it: the canvas, and message previews. */
export const useCurrentTrace = create<{ trace?: Trace }>(() => ({}));
