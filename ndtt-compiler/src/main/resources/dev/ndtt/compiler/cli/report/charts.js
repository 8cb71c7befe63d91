// The four charts. Chart.js paints labels on a canvas, so they are never read as markup.

const COLOURS = ["#98a2b3", "#2563eb", "#d9730d", "#15803d", "#8b5cf6", "#db2777"];
const [GREY, BLUE, ORANGE] = COLOURS;
const DOTS_IN_VIEW = innerWidth < 700 ? 10 : 24;

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.font.family = "system-ui, sans-serif";
Chart.defaults.borderColor = "#edf0f4";
Chart.defaults.locale = "en-US";

const short = (value) => String(Number(value.toPrecision(3)));
const axis = (text, more) => ({ title: { display: true, text }, ...more });

function line(label, data, colour, more) {
  const paint = { borderColor: colour, backgroundColor: colour, borderWidth: 1.5 };
  return { label, data, ...paint, showLine: true, pointRadius: 0, pointHitRadius: 0, ...more };
}

function dots(label, data, colour, more) {
  return line(label, data, colour, { showLine: false, pointRadius: 3, pointHitRadius: 4, ...more });
}

const diagonal = (end) => line("", [{ x: 0, y: 0 }, { x: end, y: end }], GREY, { borderDash: [4, 4] });

/** Draws data sets; one with no label is left out of the legend. A point may carry its own tip. */
function plot(id, datasets, x, y) {
  Chart.getChart(id)?.destroy();
  const labels = { boxWidth: 14, boxHeight: 2, filter: (item) => item.text !== "" };
  const label = ({ raw }) => raw.tip ?? `${short(raw.x)}, ${short(raw.y)}`;
  return new Chart(id, {
    type: "scatter",
    data: { datasets },
    options: {
      scales: { x, y },
      plugins: {
        legend: { labels },
        tooltip: { callbacks: { label }, filter: ({ raw }) => raw.y !== null },
      },
    },
  });
}

function drawLearning(epochs) {
  const along = (key, some) => some.map((epoch) => ({ x: epoch.number, y: epoch[key] }));
  const hasDev = epochs.some((epoch) => epoch.dev !== null);
  const datasets = [
    dots("kept", along(hasDev ? "dev" : "training", epochs.filter((epoch) => epoch.kept)), "#1d2433"),
    line("training", along("training", epochs), BLUE, { pointHitRadius: 4 }),
  ];
  if (hasDev) {
    datasets.push(line("dev", along("dev", epochs), ORANGE, { pointHitRadius: 4 }));
  }
  const y = axis("log-likelihood an event", { ticks: { includeBounds: false } });
  if (epochs.length > 10 && !epochs[0].kept) {
    // The first epoch starts from chance, and would flatten all the others.
    const later = epochs.slice(1).flatMap((epoch) => [epoch.training, epoch.dev ?? epoch.training]);
    y.min = Math.min(...later) - (Math.max(...later) - Math.min(...later)) / 10;
  }
  plot("learning", datasets, axis("epoch", { bounds: "data", ticks: { precision: 0 } }), y);
}

function drawRescaling({ quantiles }) {
  const along = (key) => quantiles.map((quantile) => ({ x: quantile.expected, y: quantile[key] }));
  const band = "#e4e7ec";
  plot(
    "rescaling",
    [
      dots("rescaled waits", along("observed"), BLUE, { pointRadius: 1.5 }),
      diagonal(quantiles.at(-1).expected),
      line("", along("low"), band),
      line("95% band", along("high"), band, { fill: "-1" }),
    ],
    axis("expected quantile", { min: 0 }),
    axis("observed quantile", { min: 0 }),
  );
}

function drawCalibration({ bins }) {
  const points = bins.map((bin) => ({
    x: bin.predicted,
    y: bin.observed,
    tip: `${bin.candidates} candidates: said ${short(bin.predicted)}, saw ${short(bin.observed)}`,
  }));
  const bars = bins.flatMap((bin) => [bin.low, bin.high, null].map((y) => ({ x: bin.predicted, y })));
  plot(
    "calibration",
    [dots("candidates", points, BLUE), line("", bars, BLUE), diagonal(bins.at(-1).predicted)],
    axis("predicted probability", { min: 0 }),
    axis("share that happened", { min: 0 }),
  );
}

/** Draws a sequence, and returns a function that brings its dots from some index on into view. */
function drawTrace(trace, discrete) {
  // Zero, where nothing is possible, has no place on a log scale and becomes a gap.
  const point = (index, at) => ({ x: trace.times[at], y: trace.lines[index].values[at] || null });
  const lines = trace.lines.map((each, index) =>
    line(each.name, trace.times.map((_, at) => point(index, at)), COLOURS[index]));
  const marks = trace.lines.map((_, index) => {
    const own = trace.dots.filter((dot) => dot.line === index);
    const data = own.map((dot) => ({ ...point(index, dot.point), tip: dot.event }));
    return dots("", data, index === 0 ? "#475467" : COLOURS[index], { pointRadius: 3.5 });
  });
  const exogenous = trace.dots
    .filter((dot) => dot.line < 0)
    .map((dot) => ({ x: trace.times[dot.point], y: 0.02, tip: dot.event }));
  if (exogenous.length > 0) {
    marks.push(dots("exogenous", exogenous, "#1d2433", { pointStyle: "triangle", yAxisID: "floor" }));
  }
  const powersOfTen = (value) => (/^1(\.0*)?e/.test(value.toExponential(6)) ? short(value) : null);
  const chart = plot(
    "trace",
    [...marks, ...lines.slice(1), lines[0]],
    axis(`time since ${trace.origin}`, { ticks: { includeBounds: false } }),
    axis(discrete ? "probability" : "intensity", { type: "logarithmic" }),
  );
  chart.options.scales.floor = { axis: "y", display: false, min: 0, max: 1 };
  const values = trace.lines.flatMap((each) => each.values).filter((value) => value > 0);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (most > 100 * least) {
    // A dive towards zero would squeeze the rest, so the axis ends a little under the lowest event.
    const seen = trace.dots.filter((dot) => dot.line >= 0).map((dot) => point(dot.line, dot.point).y ?? most);
    chart.options.scales.y.min = Math.max(least, Math.min(most / 100, ...seen) / 3);
    chart.options.scales.y.ticks.callback = powersOfTen;
  }
  return (first) => {
    const timeOf = (index) => trace.times[trace.dots[index]?.point] ?? 0;
    const from = first === 0 ? 0 : timeOf(first - 1);
    const to = timeOf(Math.min(first + DOTS_IN_VIEW, trace.dots.length) - 1);
    Object.assign(chart.options.scales.x, { min: from, max: to + ((to - from) / 100 || 1) });
    chart.update();
  };
}
