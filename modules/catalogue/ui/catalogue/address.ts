// The screen keeps its tab, its category and the state of its list in the address.

export const UNCATEGORISED = 'none';
