// Browsers refuse to start a Worker from file://, and search runs in one.
// There, this runs the worker's script in a hidden frame behind the same interface.
if (location.protocol === "file:") {
  window.Worker = class extends EventTarget {
    #scope;

    constructor(url) {
      super();
      const frame = document.createElement("iframe");
      frame.hidden = true;
      document.body.append(frame);
      const scope = frame.contentWindow;
      scope.postMessage = (data) => this.dispatchEvent(new MessageEvent("message", { data }));
      const script = scope.document.createElement("script");
      script.src = new URL(url, location.href);
      this.#scope = new Promise((resolve) => (script.onload = () => resolve(scope)));
      scope.document.head.append(script);
    }

    async postMessage(data) {
      (await this.#scope).dispatchEvent(new MessageEvent("message", { data }));
    }
  };
}
