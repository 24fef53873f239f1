import type { Command } from '../../session/command.js';

export interface Status {
  readonly name: 'pending' | 'passed' | 'failed';
  /** The states differ by more than colour. */
  readonly sign: string;
  readonly text: string;
}

export function statusOf({ duration: ms, exitCode }: Command): Status {
  if (ms === undefined) return { name: 'pending', sign: '●', text: 'running' };
  if (exitCode === 0) return { name: 'passed', sign: '✓', text: duration(ms) };
  return { name: 'failed', sign: '✕', text: `exit ${exitCode}, ${duration(ms)}` };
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
