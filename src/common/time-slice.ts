const SLICE_MS = 10;

/** Returns a function for a long loop to await often. It yields to the event loop once in each time slice. */
export function timeSlicer(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  };
}
