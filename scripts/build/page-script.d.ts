/** A script that declares `page`, with the exports of `src/playwright/page`. */
declare const script: string;
export default script;
