// Reloads the page when the server has a new one, and puts the reader back where they were.
"use strict";
{
  const version = document.currentScript.dataset.version;
  const folds = [...document.querySelectorAll("details")];
  const sections = [...document.querySelectorAll("main section")];
  const nameOf = (fold) => `${fold.closest("[id]")?.id} ${fold.querySelector("summary")?.textContent}`;

  const left = JSON.parse(sessionStorage.getItem("place"));
  sessionStorage.removeItem("place");
  if (left) {
    const open = new Set(left.open);
    for (const fold of folds) fold.open ||= open.has(nameOf(fold));
    // Layout takes most of a reload, so what lies beneath the window waits until the first frame is drawn.
    const beneath = sections.slice(left.sectionsReached);
    const setVisibility = (value) => beneath.forEach((section) => (section.style.contentVisibility = value));
    setVisibility("hidden");
    const restore = () => scrollTo({ left: left.x, top: left.y, behavior: "instant" });
    restore();
    addEventListener("load", restore);
    requestAnimationFrame(() => setTimeout(() => { setVisibility(""); restore(); }));
  }

  const stopped = Object.assign(document.createElement("aside"), { id: "stopped", className: "live" });
  stopped.textContent = "steamcheck serve has stopped, so this page is no longer renewed.";

  async function waitForChange() {
    for (;;) {
      try {
        const headers = { "If-None-Match": `"${version}"` };
        const ask = () => fetch("/", { method: "HEAD", headers, cache: "no-store" });
        // The server holds the request until the page differs. Tabs take turns, as they share six connections.
        const answer = await navigator.locks.request(version, ask);
        if (answer.status === 200) return;
        if (answer.status !== 304) throw new Error(answer.statusText);
        stopped.remove();
      } catch {
        document.body.append(stopped);
        await new Promise((resume) => setTimeout(resume, 1000));
      }
    }
  }

  const isReached = (section) => section.offsetParent && section.getBoundingClientRect().top < innerHeight;

  waitForChange().then(() => {
    const open = folds.filter((fold) => fold.open).map(nameOf);
    const sectionsReached = sections.findLastIndex(isReached) + 1;
    sessionStorage.setItem("place", JSON.stringify({ x: scrollX, y: scrollY, open, sectionsReached }));
    location.reload();
  });
}
