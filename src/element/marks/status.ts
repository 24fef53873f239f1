import type { Command } from './log.js';

export interface Status {
  readonly name: 'pending' | 'passed' | 'failed';
  /** The states differ by more than colour. */
  readonly sign: string;
  readonly text: string;
}

export function statusOf(command: Command): Status {
  const end = command.end();
  if (!end) return { name: 'pending', sign: '●', text: 'running' };
  const { exitCode } = end.result;
  if (exitCode === 0) return { name: 'passed', sign: '✓', text: duration(end.ms) };
  return { name: 'failed', sign: '✕', text: `exit ${exitCode}, ${duration(end.ms)}` };
}

export function duration(ms: number): string {
  const seconds = Math.round(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (seconds < 60) return `${(ms / 1000).toFixed(1)} s`;
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
