import fc from 'fast-check';

/** Seeded, so that CI repeats. PROPERTY_SEED and PROPERTY_SCALE search further. */
export const holds = (property, runs) =>
  fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: runs * Number(process.env.PROPERTY_SCALE ?? 1),
  });
