// Loaded into Gate with --require. It writes the milliseconds of each phase to file descriptor 3.
const totals = {};
process.getBuiltinModule('diagnostics_channel').subscribe('gate:phase', ({ phase, start, end }) => {
  totals.start ??= start;
  totals[phase] = (totals[phase] ?? 0) + end - start;
});
process.on('exit', () => {
  if (process.getBuiltinModule('worker_threads').isMainThread)
    process.getBuiltinModule('fs').writeSync(3, JSON.stringify({ ...totals, all: performance.now() }));
});
