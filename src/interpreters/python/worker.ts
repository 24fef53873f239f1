import { serve } from '../worker/index.js';
import { startPython } from './language.js';

serve(startPython);
