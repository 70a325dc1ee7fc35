// The types of bindings.js, which scripts/build-web generates. The other side is crates/irred-cli/src/web.

export interface Host {
  emit(event: string, text: string): void;
  wants(event: string): boolean;
  read(name: string): string | undefined;
}

export interface Bindings {
  (source: { module_or_path: WebAssembly.Module }): Promise<{ memory: WebAssembly.Memory }>;
  initSync(source: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
  run(words: string[]): void;
}

export function bind(host: Host): Bindings;
