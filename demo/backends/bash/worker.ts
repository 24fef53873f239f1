import { serve } from 'history-terminal/worker';
import { startBash } from './language.js';

serve(startBash);
