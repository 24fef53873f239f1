import { serve } from '../worker/index.js';
import { startJavaScript } from './language.js';

serve(startJavaScript);
