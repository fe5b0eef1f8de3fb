
"use strict";
// Draws each figure from the JSON inside it, which the class Chart writes.
(() => {
  const COLOURS = ["#1f63b5", "#d9730d", "#1a8a5a", "#9448b0", "#b3361d", "#0e8a9c", "#7a6a1c", "#566273"];
  const SOFT = "#566273";
  const FONT = "12px system-ui, sans-serif";
  const known = value => value !== null && value !== undefined;
  const text = (value, digits) => {
    if (!known(value)) return "";
    const rounded = Number(value.toPrecision(digits));
    return rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7) ? rounded.toExponential() : String(rounded);
  };

  // The hours are since the opening, which is so many seconds after midnight.
  const clock = (hours, opens, withDay) => {
    if (!known(hours)) return "";
    const since = Math.round(hours * 3600);
    const seconds = since + Math.round(opens);
    const two = n => String(Math.floor(n)).padStart(2, "0");
    const time = `${two(seconds / 3600 % 24)}:${two(seconds / 60 % 60)}${seconds % 60 ? ":" + two(seconds % 60) : ""}`;
    return !withDay ? time : `day ${Math.floor(since / 86400) + 1}${since % 86400 ? " " + time : ""}`;
  };
  const HOURS = [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800].map(s => s / 3600).concat(1, 2, 3, 4, 6, 12, [1, 2, 7, 14, 28, 91, 364, 3640, 36400, 364e4].map(d => 24 * d));

  function range(chart) {
    const values = chart.series.flatMap(s => [...s.y, ...s.low, ...s.high]).concat(chart.levels.map(l => l.y)).filter(known);
    let low = values.reduce((a, b) => Math.min(a, b), Infinity);
    const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
    if (values.length === 0) return [0, 1];
    if (low > 0 && (chart.fromZero || low < high / 3 || chart.series.some(s => s.style === "bars" || s.style === "area"))) low = 0;
    const margin = 0.06 * (high - low || Math.abs(high) || 1);
    return [low === 0 ? 0 : low - margin, high + (chart.shade || chart.levels.some(l => l.label) || chart.unstable.some(c => c.x.length) ? 2.5 : 1) * margin];
  }

  // Each value holds until the next x, also where that has no value. uPlot's own steps would stop short there.
  function stepped(u, k) {
    const stroke = new Path2D();
    const [x, y] = [u.data[0], u.data[k]];
    for (let i = 0; i + 1 < x.length; i++) {
      if (!known(y[i])) continue;
      const height = u.valToPos(y[i], "y", true);
      stroke[known(y[i - 1]) ? "lineTo" : "moveTo"](u.valToPos(x[i], "x", true), height);
      stroke.lineTo(u.valToPos(x[i + 1], "x", true), height);
    }
    return {stroke};
  }

  function series(s, colour, joined) {
    const base = {label: s.name, stroke: colour, width: 1.8, points: {show: false}, value: (u, v) => text(v, 5)};
    switch (s.style) {
      case "steps": return {...base, width: s.low.length ? 1.8 : 1.2, paths: stepped};
      case "dashes": return {...base, width: 1.3, dash: [5 * devicePixelRatio, 4 * devicePixelRatio]};
      case "area": return {...base, fill: colour + "22"};
      case "bars": return {...base, width: 0, stroke: "#b9c6d8", fill: "#b9c6d8", paths: uPlot.paths.bars({size: [0.92, Infinity]})};
      case "points": return {...base, width: joined && s.low.length ? 1 : 0, points: {show: true, size: s.low.length ? 7 : 4, fill: colour}};
      default: return base;
    }
  }

  // Intervals, the shaded start and the horizontal lines, none of which uPlot draws itself.
  function decorate(u, chart, colours) {
    const {ctx, bbox} = u;
    const px = value => u.valToPos(value, "x", true);
    const py = value => u.valToPos(value, "y", true);
    const unit = devicePixelRatio;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.font = FONT.replace("12", 12 * unit);
    ctx.textBaseline = "bottom";
    ctx.textAlign = "right";
    ctx.setLineDash([]);
    if (chart.shade) {
      const edge = Math.min(px(chart.shade.x), bbox.left + bbox.width);
      ctx.fillStyle = "#56627322";
      ctx.fillRect(bbox.left, bbox.top, edge - bbox.left, bbox.height);
      ctx.fillStyle = SOFT;
      ctx.fillText(chart.shade.label, Math.max(edge - 6 * unit, bbox.left + 56 * unit), bbox.top + 17 * unit);
    }
    chart.series.forEach((s, k) => {
      if (!u.series[k + 1].show) return;
      const has = i => known(s.low[i]) && known(s.high[i]);
      ctx.beginPath();
      chart.x.forEach((x, i) => {
        if (!has(i)) return;
        const j = s.style === "steps" ? i : i + 1;
        if (s.style === "points") {
          ctx.rect(px(x) - unit, py(s.high[i]), 2 * unit, py(s.low[i]) - py(s.high[i]));
        } else if (i + 1 < chart.x.length && has(j)) {
          ctx.moveTo(px(x), py(s.low[i]));
          ctx.lineTo(px(x), py(s.high[i]));
          ctx.lineTo(px(chart.x[i + 1]), py(s.high[j]));
          ctx.lineTo(px(chart.x[i + 1]), py(s.low[j]));
        }
      });
      ctx.fillStyle = colours[k] + (s.style === "points" ? "" : "2e");
      ctx.fill();
    });
    ctx.lineWidth = 2 * unit;
    const stacked = {};
    for (const crosses of chart.unstable) {
      ctx.strokeStyle = colours[crosses.series];
      for (const x of u.series[crosses.series + 1].show ? crosses.x : []) {
        const y = bbox.top + unit * (20 + 12 * (stacked[x] = (stacked[x] ?? -1) + 1));
        ctx.beginPath();
        for (const slope of [-4, 4]) {
          ctx.moveTo(px(x) - 4 * unit, y - slope * unit);
          ctx.lineTo(px(x) + 4 * unit, y + slope * unit);
        }
        ctx.stroke();
      }
    }
    const marked = Object.keys(stacked).map(Number);
    ctx.strokeStyle = ctx.fillStyle = SOFT;
    if (marked.length) {
      ctx.fillText("unstable", Math.min(Math.max(px(Math.min(...marked)) + 24 * unit, bbox.left + 52 * unit), bbox.left + bbox.width), bbox.top + 14 * unit);
    }
    ctx.lineWidth = unit;
    ctx.setLineDash([4 * unit, 4 * unit]);
    for (const level of chart.levels) {
      ctx.beginPath();
      ctx.moveTo(bbox.left, py(level.y));
      ctx.lineTo(bbox.left + bbox.width, py(level.y));
      ctx.stroke();
      ctx.fillText(level.label, bbox.left + bbox.width - 4 * unit, py(level.y) - 3 * unit);
    }
    ctx.restore();
  }

  function draw(figure) {
    const chart = JSON.parse(figure.querySelector("script").textContent);
    let next = 0;
    const colours = chart.series.map(s => s.style === "bars" ? SOFT : COLOURS[next++ % COLOURS.length]);
    const size = () => ({width: figure.clientWidth, height: figure.clientWidth > 600 ? 280 : 220});
    const axis = {stroke: SOFT, font: FONT, grid: {stroke: "#edf0f4", width: 1}, ticks: {show: false}, values: (u, ticks) => ticks.map(t => text(t, 9))};
    const spaced = chart.series.some(s => s.style === "bars" || (s.style === "points" && s.low.length));
    const whole = spaced && chart.x.every(Number.isInteger);
    const pad = spaced ? (chart.x[chart.x.length - 1] - chart.x[0]) / Math.max(1, chart.x.length - 1) / 2 || 1 : 0;
    const days = chart.clock && chart.x[chart.x.length - 1] - chart.x[0] > 24;
    const xText = (value, digits) => chart.names ? chart.names[value] ?? "" : chart.clock ? clock(value, chart.clock.opens, days) : text(value, digits);
    // A name gets as many letters as its share of the axis has room for.
    const tick = (u, t) => {
      const name = xText(t, 9);
      const room = Math.max(2, Math.floor(u.width / chart.x.length / 7.5));
      return chart.names && name.length > room ? "…" + name.slice(1 - room) : name;
    };
    const plot = new uPlot({
      ...size(),
      padding: [10, 20, 0, 0],
      cursor: {drag: {x: false, y: false}, y: false},
      scales: {x: {time: false, range: (u, low, high) => [low - pad, high + pad]}, y: {range: () => range(chart)}},
      axes: [
        {...axis, label: chart.xLabel, labelFont: FONT, labelSize: 18, size: 26,
          values: (u, ticks) => ticks.map(t => whole && t % 1 ? "" : tick(u, t)), ...(chart.names && {splits: () => chart.x}),
          ...(chart.clock && {incrs: HOURS, space: days ? 80 : 50})},
        {...axis, size: (u, labels) => 14 + 7.5 * Math.max(2, ...(labels || []).map(label => label.length))},
      ],
      series: [{label: chart.xLabel, value: (u, v) => xText(v, 5)}, ...chart.series.map((s, k) => series(s, colours[k], !chart.names))],
      hooks: {drawAxes: [u => decorate(u, chart, colours)]},
    }, [chart.x, ...chart.series.map(s => s.y)], figure);
    new ResizeObserver(() => plot.width !== figure.clientWidth && plot.setSize(size())).observe(figure);
  }

  document.querySelectorAll("figure").forEach(draw);
})();
