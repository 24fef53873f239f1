import { resolveAgainst } from '../shared/requests.js';
import { serve } from '../worker/index.js';
import { startJavaScript, type JavaScriptSetup } from './language.js';
import { Realm } from './realm/index.js';

const realm = new Realm();
let baseUrl = '';

// `serve` wraps `fetch` during the start, and can only unwrap it if nothing has wrapped it since.
resolveAgainst(() => baseUrl);

serve(
  (host, setup: JavaScriptSetup) => {
    baseUrl = setup.baseUrl;
    return startJavaScript(host, setup, realm);
  },
  { beforeMessage: realm.enter, afterMessage: realm.leave },
);
