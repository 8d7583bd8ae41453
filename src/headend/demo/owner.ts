/** The `owner` of every row that the demo writes. It changes no others. */
export const OWNER = 'demo';
