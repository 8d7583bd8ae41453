import { Fault } from '../../core/faults';

const loads = new Map<string, Promise<void>>();

/** Loads a script once. The bundle is one file, so `import()` cannot do this. A failed load is tried anew. */
export function loadScript(url: string): Promise<void> {
  const load =
    loads.get(url) ??
    new Promise<void>((resolve, reject) => {
      const script = document.createElement('script');
      script.src = url;
      script.onload = () => resolve();
      script.onerror = () => {
        loads.delete(url);
        document.head.removeChild(script);
        reject(new Fault('unreachable'));
      };
      document.head.appendChild(script);
    });
  loads.set(url, load);
  return load;
}
