import { acceptAnyWasm } from '../shared/media-types.js';
import { serve } from '../worker/index.js';
import { startPython } from './language.js';

acceptAnyWasm();
serve(startPython);
