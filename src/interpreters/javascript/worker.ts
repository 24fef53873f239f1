import { serve } from '../worker/index.js';
import { startJavaScript, type JavaScriptSetup } from './language.js';
import { Realm } from './realm/index.js';

const realm = new Realm();

serve((host, setup: JavaScriptSetup) => startJavaScript(host, setup, realm), {
  beforeMessage: realm.enter,
  afterMessage: realm.leave,
});
