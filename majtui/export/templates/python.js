// One copy of Python, in a worker. It takes a job at a time.
class Python {
  static setup = JSON.parse(document.getElementById("setup").textContent);

  constructor() {
    const text = (id) => document.getElementById(id).textContent;
    // From a folder, Chromium starts a module only from a data address; elsewhere, that could fetch nothing of ours.
    const address = location.protocol === "file:" ? `data:text/javascript,${encodeURIComponent(text("worker"))}`
      : URL.createObjectURL(new Blob([text("worker")], { type: "text/javascript" }));
    this.worker = new Worker(address, { type: "module" });
    this.worker.onerror = (event) => this.stop(event.message ?? "The worker could not start.");
    this.worker.onmessage = ({ data }) => {
      if ("news" in data) this.onNews?.(data.news);
      else if ("failure" in data) this.stop(data.failure);
      else this.waiting.resolve(data.reply);
    };
    this.queue = this.ready = this.send({ runtime: new URL(Python.setup.runtime, location).href, ending: Python.setup.ending, sources: text("sources") });
  }

  send(message) {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.worker.postMessage(message);
    });
  }

  // Once it has been stopped, every job is refused, with the cause.
  ask(job, settings) {
    return (this.queue = this.queue.then(() => this.send({ job, settings: JSON.stringify(settings) })));
  }

  stop(cause) {
    this.isStopped = true;
    this.worker.terminate();
    this.waiting.reject(new Error(cause));
  }
}
