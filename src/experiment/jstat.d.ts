/** jstat ships no types. These are the functions that are used. */
declare module "jstat" {
  const jStat: {
    studentt: { cdf(t: number, freedom: number): number; inv(probability: number, degreesOfFreedom: number): number };
  };
  export default jStat;
}
