export let calls = 0;

export function add(a, b) {
  calls++;
  return a + b;
}

export { add as 'a + b' };
export default 'math';
