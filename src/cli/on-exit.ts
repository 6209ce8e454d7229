const tasks = new Set<() => void>();

function runTasks(): void {
  for (const task of [...tasks].reverse()) task();
  tasks.clear();
}

process.once('exit', runTasks);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => {
    runTasks();
    // `process.exit` would wait for the pictures that are being cut.
    process.kill(process.pid, signal);
  });
}

/** Runs `task` when the command ends or is interrupted, the latest first. Returns a function that calls it off. */
export function onExit(task: () => void): () => void {
  tasks.add(task);
  return () => void tasks.delete(task);
}
