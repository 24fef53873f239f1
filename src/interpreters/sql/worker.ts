import { serve } from '../worker/index.js';
import { startSql } from './language.js';

serve(startSql);
