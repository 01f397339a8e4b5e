// A page opened from a file may not fetch, but it may load a script. So it loads, again and again, the one that
// `build --watch` keeps beside it, which names the page that is now on disk.
function refreshOnSave(source, shown) {
  const notice = document.createElement("div");
  notice.style.cssText = "position: fixed; top: 0; left: 0; right: 0; padding: 0.6em 1em; background: #a00; " +
    "color: #fff; font: 14px sans-serif; white-space: pre-line; max-height: 40vh; overflow: auto";
  notice.hidden = true;
  document.body.append(notice);
  if (history.state) document.fonts.ready.then(() => scrollTo(history.state.x, history.state.y));

  window.sheetOnDisk = (latest, trouble) => {
    notice.textContent = trouble;
    notice.hidden = !trouble;
    if (latest !== shown) {
      shown = latest;
      history.replaceState({ x: scrollX, y: scrollY }, "");
      location.reload();
    }
  };

  (function ask() {
    const script = document.createElement("script");
    script.src = `${source}?${Date.now()}`;
    script.onload = script.onerror = () => {
      script.remove();
      setTimeout(ask, 100);
    };
    document.head.append(script);
  })();
}
