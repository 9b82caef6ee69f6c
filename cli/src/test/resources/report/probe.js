// Looks at the report as a reader does: at what is painted, and at what is in sight.
window.probe = (() => {
  "use strict";

  const find = selector => document.querySelector(selector);
  const all = selector => [...document.querySelectorAll(selector)];
  const frame = () => new Promise(requestAnimationFrame);
  const context = CanvasRenderingContext2D.prototype;
  const { clearRect, fillText } = context;

  // Each canvas remembers the boxes of the level texts that it has shown since it was last cleared.
  context.clearRect = function (...area) {
    this.canvas.labels = [];
    clearRect.apply(this, area);
  };
  context.fillText = function (words, x, y) {
    if (this.getTransform().b === 0) {
      const size = this.measureText(words);
      this.canvas.labels.push({
        words,
        upward: this.textAlign === "right",
        left: x - size.actualBoundingBoxLeft,
        right: x + size.actualBoundingBoxRight,
        top: y - size.actualBoundingBoxAscent,
        bottom: y + size.actualBoundingBoxDescent,
      });
    }
    fillText.call(this, words, x, y);
  };

  async function settled() {
    for (let k = 0; k < 4; k++) await frame();
  }

  async function canvasOf(plot) {
    await settled();
    return find(`#${plot} canvas`);
  }

  async function labels(plot, upward) {
    const canvas = await canvasOf(plot);
    return canvas.labels.filter(label => label.upward === upward).map(label => label.words).join("|");
  }

  // The labels that touch another, the canvas's edge, or the strip of the upright title.
  async function misprints(plot) {
    const { labels, width, height } = await canvasOf(plot);
    const touch = (a, b) =>
      a !== b && a.left < b.right + 2 && b.left < a.right + 2 && a.top < b.bottom && b.top < a.bottom;
    const outside = a => a.left < (a.upward ? 18 : 0) || a.right > width || a.top < 0 || a.bottom > height;
    return labels.filter(a => outside(a) || labels.some(b => touch(a, b))).map(a => a.words);
  }

  // How many columns and how many rows of a plot have a pixel of a colour, given as 0xBBGGRR.
  async function ink(plot, colour) {
    const canvas = await canvasOf(plot);
    // Chromium warns of a canvas that is read twice, so a copy is read.
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const pixels = copy.getImageData(0, 0, canvas.width, canvas.height);
    const [columns, rows] = [new Set(), new Set()];
    new Uint32Array(pixels.data.buffer).forEach((word, k) => {
      if (word === 0xff000000 + colour) {
        columns.add(k % canvas.width);
        rows.add(Math.floor(k / canvas.width));
      }
    });
    return [columns.size, rows.size];
  }

  // The texts among these elements' that a box of the page cuts off, or that overflow the page.
  async function cutOff(selector) {
    await settled();
    const clips = box =>
      box.clientWidth > 0 && box.scrollWidth > box.clientWidth + 1;
    const isCut = box => box && box !== find(".scroller") && (clips(box) || isCut(box.parentElement));
    return all(selector).filter(isCut).map(box => box.textContent);
  }

  // Whether an element is on top along its upper and its lower edge.
  async function inSight(element) {
    await settled();
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const corners = [left + 3, right - 3].flatMap(x => [top + 3, bottom - 3].map(y => [x, y]));
    return corners.every(point => element.contains(document.elementFromPoint(...point)));
  }

  const texts = selector => all(selector).map(element => element.textContent).join("|");

  return { settled, labels, misprints, ink, cutOff, inSight, texts };
})()
