import type { Interpreter } from 'history-terminal';
import { javascript } from 'history-terminal/javascript';
import { python } from 'history-terminal/python';
import { sql } from 'history-terminal/sql';
import { bash } from '../backends/bash.js';
import { homeWith } from '../backends/bash/home.js';
import { SAMPLE_FILES } from '../shared/sample-files.js';

const PLANETS = `
  create table planets (name text primary key, radius_km integer, year_days integer);
  insert into planets values
    ('Mercury', 2440, 88), ('Venus', 6052, 225), ('Earth', 6371, 365), ('Mars', 3390, 687),
    ('Jupiter', 69911, 4333), ('Saturn', 58232, 10759), ('Uranus', 25362, 30687), ('Neptune', 24622, 60190);`;

export interface Backend {
  readonly interpreter: Interpreter;
  /** How a page gets it: where the function comes from, and its call. */
  readonly from: string;
  readonly call: string;
}

export const BACKENDS: Record<string, Backend> = {
  bash: { interpreter: bash(homeWith(SAMPLE_FILES)), from: './bash.js', call: 'bash(files)' },
  javascript: { interpreter: javascript(), from: 'history-terminal/javascript', call: 'javascript()' },
  python: {
    interpreter: python({ indexURL: 'pyodide/' }),
    from: 'history-terminal/python',
    call: "python({ indexURL: 'pyodide/' })",
  },
  sql: { interpreter: sql({ startup: PLANETS }), from: 'history-terminal/sql', call: 'sql({ startup })' },
};
