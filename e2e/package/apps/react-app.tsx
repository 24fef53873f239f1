import type { HistoryTerminal } from 'history-terminal';
import type {} from 'history-terminal/react';
import { useEffect, useRef, useState } from 'react';

export function App() {
  const terminal = useRef<HistoryTerminal>(null);
  const [done, setDone] = useState<string[]>([]);
  // Hydration sets no properties on a custom element, so the terminal comes after it.
  const [isShown, setShown] = useState(false);
  useEffect(() => setShown(true), []);
  useEffect(() => {
    const element = terminal.current;
    return () => {
      if (element?.state === 'running') element.interrupt();
    };
  }, [isShown]);
  return (
    <>
      <button onClick={() => terminal.current?.run('from a ref')}>Run</button>
      <button onClick={() => setShown(!isShown)}>Toggle</button>
      <output>{done.join()}</output>
      {isShown && (
        <history-terminal
          ref={terminal}
          history-key="app"
          rows={12}
          prompt={`${done.length}> `}
          backend={(line, io) => {
            if (line !== 'wait') return `ran ${line} after ${done.length}\n`;
            return new Promise((resolve) => {
              io.signal.addEventListener('abort', () => resolve(void (document.title = 'aborted')));
            });
          }}
          onht-done={({ detail }) => setDone((lines) => [...lines, detail.line])}
        />
      )}
    </>
  );
}
