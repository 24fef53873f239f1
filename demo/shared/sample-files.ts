/** What the playground's shell finds in its home folder. */
export const SAMPLE_FILES: Record<string, string> = {
  'notes.txt': 'Water the tomatoes.\nRenew the certificate.\nShip on Friday.\n',
  'data/planets.csv': 'name,moons\nMercury,0\nVenus,0\nEarth,1\nMars,2\n',
  'logs/server.log': [
    '09:14:02 INFO  listening on :8080',
    '09:14:31 INFO  GET /health 200',
    '09:15:07 WARN  slow query took 1.8 s',
    '09:15:44 ERROR upstream timed out',
    '09:15:45 INFO  upstream is back',
    '',
  ].join('\n'),
};
