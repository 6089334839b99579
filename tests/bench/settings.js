// QUICK=1 tries every section in about a minute, at a hundredth of the size. Its figures mean little.
export const QUICK = Boolean(process.env.QUICK);

/** How often each figure is taken. The median is reported. */
export const ROUNDS = Number(process.env.ROUNDS || (QUICK ? 1 : 3));

/** The length of one run of wrk. */
export const LOAD_SECONDS = QUICK ? 1 : 4;

/** A count of jobs, games or sessions. */
export const sized = (count) => (QUICK ? count / 100 : count);
