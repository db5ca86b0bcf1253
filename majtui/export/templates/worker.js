// Runs in a Web Worker, so that a loop in Python can be stopped by ending it.
const start = async ({ runtime, ending, sources }) => {
  // Pyodide's own call needs the server to name the type, and waits for ever if it fails.
  WebAssembly.instantiateStreaming = async (response, imports) => {
    try {
      return await WebAssembly.instantiate(await (await response).arrayBuffer(), imports);
    } catch (error) {
      postMessage({ failure: `pyodide.asm.wasm did not arrive whole: ${error.message}` });
      throw error;
    }
  };
  const [{ loadPyodide }, module] = await Promise.all(["pyodide", "pyodide.asm"].map((name) => import(`${runtime}${name}${ending}`)));
  const pyodide = await loadPyodide({ indexURL: runtime, createPyodideModule: module.default });
  pyodide.FS.writeFile("/majtui.zip", Uint8Array.from(atob(sources), (each) => each.charCodeAt(0)));
  return pyodide.runPython("import sys; sys.path.insert(0, '/majtui.zip'); from majtui.playground import reply; reply");
};
let ready;
onmessage = async ({ data }) => {
  try {
    const reply = await (ready ??= start(data));
    const tell = (news) => postMessage({ news });
    postMessage({ reply: data.job ? JSON.parse(reply(data.job, data.settings, tell)) : {} });
  } catch (error) {
    postMessage({ failure: String(error?.message ?? error).trim().split("\n").pop() });
  }
};
