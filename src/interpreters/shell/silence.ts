const NOTICE_SECONDS = 10;
const LOST_SECONDS = 30;

export interface SilenceListener {
  /** Gets a row to show, and `null` when that is out of date. */
  readonly onNotice: (text: string | null) => void;
  readonly onLost: (error: Error) => void;
}

/** Notices a connection that hangs. A socket can stay open long after its network is gone. */
export class Silence {
  isNoticed = false;
  readonly #listener: SilenceListener;
  #noticeTimer: ReturnType<typeof setTimeout> | undefined;
  #lostTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(listener: SilenceListener) {
    this.#listener = listener;
  }

  /** Call it after sending what a live server mostly answers. */
  hope(advice: string): void {
    this.#noticeTimer ??= setTimeout(() => {
      this.isNoticed = true;
      this.#listener.onNotice(`No answer from the server for ${NOTICE_SECONDS} seconds. ${advice}`);
    }, NOTICE_SECONDS * 1000);
  }

  /** Call it after sending what a live server always answers. */
  expect(): void {
    this.hope('Still waiting…');
    const error = new Error(`no answer in ${LOST_SECONDS} seconds`);
    this.#lostTimer ??= setTimeout(() => this.#listener.onLost(error), LOST_SECONDS * 1000);
  }

  end(): void {
    clearTimeout(this.#noticeTimer);
    clearTimeout(this.#lostTimer);
    if (this.isNoticed) this.#listener.onNotice(null);
    this.#noticeTimer = this.#lostTimer = undefined;
    this.isNoticed = false;
  }
}
