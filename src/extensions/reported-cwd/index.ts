import { ifPossible } from '../../common/errors.js';
import type { Extension } from '../../session/extension.js';

const CWD_REPORT = 7;

/** Not `URL`: many prompts put `$PWD` in as it is, with any `#`, `?` or `%`. A drive letter has no slash before it. */
function folderOf(report: string): string | undefined {
  const path = /^file:\/\/[^/]*(?:\/(?=[a-z]:)|(?=\/))(.+)/i.exec(report)?.[1];
  return path && (ifPossible(() => decodeURIComponent(path)) ?? path);
}

/** Follows the folder that a program reports with OSC 7. */
export const reportedCwd: Extension = {
  activate({ display, status }) {
    const handler = display.terminal.parser.registerOscHandler(CWD_REPORT, (report) => {
      status.cwd = folderOf(report) ?? status.cwd;
      // The host may have a handler too.
      return false;
    });
    return () => handler.dispose();
  },
};
