import { render } from '@lit-labs/ssr';
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js';
import 'history-terminal';
import { html } from 'lit';

console.log(collectResultSync(render(html`<history-terminal prompt="ssr> "></history-terminal>`)));
