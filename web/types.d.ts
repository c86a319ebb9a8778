// What the scripts of this folder share with each other and with the program.

/** Takes a message's kind and its content. */
type Listener = (kind: string, content: any) => void;

/** Runs a task to its end, or only to its first result. */
type Server = (name: string, task: Uint8Array, isSketch: boolean) => void;

interface Errand {
  name: string;
  task: Uint8Array;
  isSketch: boolean;
  listener: Listener;
}

/** The bindings that wasm-bindgen writes. Starting the program runs its `main`. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
};
