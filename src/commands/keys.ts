/** An option's name as flags and job files spell it: resonances-below. */
export function keyOf(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
