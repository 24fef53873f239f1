const KEY_STEP = 5;
const SMALLEST = 15;
const LARGEST = 100 - SMALLEST;

/** A handle between two items of a flex row or column, which moves by pointer and by arrow keys. */
export function createSplitter(label: string): HTMLElement {
  const splitter = document.createElement('div');
  Object.assign(splitter, {
    className: 'splitter',
    role: 'separator',
    tabIndex: 0,
    ariaLabel: label,
    ariaValueMin: String(SMALLEST),
    ariaValueMax: String(LARGEST),
    ariaValueNow: '50',
  });

  function neighbours(): [HTMLElement, HTMLElement] {
    const { previousElementSibling: before, nextElementSibling: after } = splitter;
    if (before instanceof HTMLElement && after instanceof HTMLElement) return [before, after];
    throw new Error('a splitter must stand between two elements');
  }

  /** Gives the first neighbour this share of the room that the two have together. */
  function moveTo(wanted: number): void {
    const percent = Math.min(Math.max(wanted, SMALLEST), LARGEST);
    const [before, after] = neighbours();
    const room = growthOf(before) + growthOf(after);
    before.style.flexGrow = String((room * percent) / 100);
    after.style.flexGrow = String(room * (1 - percent / 100));
    splitter.ariaValueNow = String(Math.round(percent));
  }

  function share(): number {
    const [before, after] = neighbours();
    return (100 * growthOf(before)) / (growthOf(before) + growthOf(after));
  }

  splitter.addEventListener('pointerdown', ({ pointerId }) => splitter.setPointerCapture(pointerId));
  splitter.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!splitter.hasPointerCapture(pointerId)) return;
    const [before, after] = neighbours();
    const { left, top } = before.getBoundingClientRect();
    const { right, bottom } = after.getBoundingClientRect();
    const isUpright = splitter.ariaOrientation === 'vertical';
    moveTo(100 * (isUpright ? (clientX - left) / (right - left) : (clientY - top) / (bottom - top)));
  });
  // The splitter next to this one may have changed a neighbour.
  splitter.addEventListener('focus', () => moveTo(share()));
  splitter.addEventListener('keydown', (event) => {
    const [less, more] = [share() - KEY_STEP, share() + KEY_STEP];
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: less,
      ArrowUp: less,
      ArrowRight: more,
      ArrowDown: more,
      Home: SMALLEST,
      End: LARGEST,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    moveTo(target);
  });
  // The style sheet decides whether the items are side by side.
  new ResizeObserver(() => {
    splitter.ariaOrientation = splitter.offsetHeight > splitter.offsetWidth ? 'vertical' : 'horizontal';
  }).observe(splitter);
  return splitter;
}

function growthOf(item: HTMLElement): number {
  return Number(getComputedStyle(item).flexGrow);
}
