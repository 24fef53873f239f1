import { serve } from 'history-terminal/worker';

serve(() => ({ backend: (line) => `${line.toUpperCase()}\n` }));
