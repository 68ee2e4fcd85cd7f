/** Calls `work` once the calls have paused, with the arguments of the last one. */
export function debounced<Arguments extends unknown[]>(
  work: (...given: Arguments) => unknown,
  milliseconds: number,
): (...given: Arguments) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return (...given) => {
    clearTimeout(timer);
    timer = setTimeout(() => work(...given), milliseconds);
  };
}
