/** The version of every JSON object that is written. */
export const FORMAT_VERSION = 1;
