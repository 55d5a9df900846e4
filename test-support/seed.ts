import fc from 'fast-check';

// Fixed, so that a run can be repeated. Set SLUICE_SEED to explore.
fc.configureGlobal({ seed: Number(process.env.SLUICE_SEED ?? 20_260_101) });
