/**
 * Starts the module worker at `url`, which comes from an import that ends in `?worker&url`. A page may not start a
 * worker from another origin, where the embedded viewer may live, but a worker of its own may import one.
 */
export function startWorker(url: string): Worker {
  const script = new URL(url, location.href);
  if (script.origin === location.origin) return new Worker(script, { type: 'module' });
  const stub = URL.createObjectURL(new Blob([`import ${JSON.stringify(script.href)};`], { type: 'text/javascript' }));
  const worker = new Worker(stub, { type: 'module' });
  URL.revokeObjectURL(stub);
  return worker;
}
